using ChatWeb.Core.Backup;
using ChatWeb.Core.Export;
using ChatWeb.Core.Import;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Saved;

namespace ChatWeb.Tests.Operations;

public class ConversationDataTests() : SiteTest(PushService.Allowed)
{
    [Theory]
    [InlineData("backup")]
    [InlineData("export")]
    public async Task Threads_files_pins_topics_profiles_and_emoji_come_back(string kind)
    {
        await using var web = await Website.Start();
        await Get<SiteSettings>().ShowPreviews(Ada, on: true);
        await AsGael.PostFile("/emoji?handler=add", Samples.Animation(), ("name", "benri"));
        await AsGael.PostFile("/settings/profile?handler=picture", Samples.Png());
        await AsGael.Post("/settings/profile?handler=about", ("title", "Chef"), ("zone", "Asia/Tokyo"));
        var root = await SendMessage($"root :benri: #general {web.Url}/article", from: Gael);
        await Reply(root, "inside");
        await AsAda.Upload(General, [("a.gif", Samples.Animation()), ("b.wav", Samples.Wav(1))]);
        await Get<PinnedMessages>().Set(Ada, General, root.Id, on: true);
        await Get<GroupSettings>().SetTopic(Ada, General, "R&D <news>");
        await Get<SavedMessages>().Save(Gael.Id, root);
        await Get<ChatListPreferences>().SetFavourite(Gael.Id, General, on: true);
        await Node.WaitForJobs();
        var (copy, zip) = (await StartEmptyInstallation(), Folder["data.zip"]);

        await (kind == "backup" ? (Task)Get<BackupWriter>().Write(zip) : Get<SlackExporter>().Write(zip));
        await (kind == "backup" ? (Task)copy.Get<BackupRestorer>().Restore(zip, overwrite: false) : copy.Get<Importer>().Run(zip));

        var gael = await copy.ClientOf(await copy.Get<People>().Get("gael"));
        var page = await gael.Get((await gael.Get("/inbox")).Attribute(".row", "href"));
        string[] shown = [".pin", ".text .emoji", ".files source", "audio[controls]", ".text .mention",
            .. kind == "backup" ? [".link-preview img", ".favourite", ".threads"] : Array.Empty<string>()];
        Assert.All(shown, selector => Assert.Single(page.Texts(selector)));
        Assert.Equal((2, "R&D <news>"), (page.Messages.Length, page.Texts(".topic").Single()));
        Assert.Equal("inside", (await gael.Get(page.Attribute(".replies", "href"))).Texts("#panel .text")[1]);
        (await gael.Get(page.Attribute("article .author", "href"))).Is(200, "Chef").Is(200, "Asia/Tokyo");
        (await gael.Get(page.Attribute("article .avatar img", "src"))).Is(200, "WEBP");
        (await gael.Get(page.Attribute(".text .emoji", "src"))).Is(200, "ANIM");
        Assert.Equal(kind == "backup" ? 1 : 0, (await gael.Get("/saved")).Texts(".kept").Length);
    }
}
