using ChatWeb.Core.Files;

namespace ChatWeb.Tests.Messages;

public class UploadQuotaTests : SiteTest
{
    private static readonly byte[] OverHalf = new byte[600 << 10];

    [Fact]
    public async Task A_person_past_their_limit_is_told_how_much_is_left_and_deleting_gives_room_back()
    {
        await Limit(person: 1);
        (await AsGael.Upload(General, "first.bin", OverHalf)).Is(200);
        var first = await LastMessage();

        (await AsGael.Upload(General, "second.bin", OverHalf)).Is(507, "the 424 KB left of your 1 MB");

        Assert.Single(Directory.GetFiles(Folder["uploads"], "*", SearchOption.AllDirectories));
        (await AsAda.Upload(General, "another's.bin", OverHalf)).Is(200);
        (await Compose(AsGael, "text goes on")).Is(200);
        await Delete(first);
        (await AsGael.Upload(General, "second.bin", OverHalf)).Is(200);
    }

    [Fact]
    public async Task The_sites_limit_counts_everyones_files_and_all_of_a_message()
    {
        await Limit(person: 100, site: 1);

        (await AsAda.Upload(General, [("one.bin", OverHalf), ("two.bin", OverHalf)])).Is(507, "the site's 1 MB");
        (await AsAda.Upload(General, "one.bin", OverHalf)).Is(200);
        (await AsGael.Upload(General, "two.bin", OverHalf)).Is(507, "the site's 1 MB");
        await Limit();
        (await AsGael.Upload(General, "two.bin", OverHalf)).Is(200);
    }

    [Fact]
    public async Task Uploads_at_the_same_moment_do_not_share_one_room()
    {
        await Limit(person: 1);
        var files = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => Get<Uploads>().Save("plan.bin", new MemoryStream(OverHalf))));

        var refusals = await Task.WhenAll(files.Select(file =>
            Record.ExceptionAsync(() => Get<MessageSender>().Send(new(General, Gael.Id, "") { Files = [file] })).AsTask()));

        Assert.Single(refusals, refusal => refusal is null);
    }

    [Fact]
    public async Task A_message_that_is_sent_again_is_not_refused_for_its_own_file()
    {
        await Limit(person: 1);

        (await AsGael.PostFile($"/chats/{General}/messages", OverHalf, ("clientId", "once"))).Is(303);
        (await AsGael.PostFile($"/chats/{General}/messages", OverHalf, ("clientId", "once"))).Is(303);

        (await AsGael.PostFile($"/chats/{General}/messages", OverHalf, ("content", "my words"))).Is(507, "my words").Is(507, "No room");
        Assert.Single(await Stored());
    }

    [Fact]
    public async Task A_bad_limit_is_explained_and_changes_neither()
    {
        var page = await AsAda.Post("/admin/site?handler=uploads", ("person", "5"), ("site", "2 GB"));

        Assert.Equal("2 GB", page.Is(400, "The limit for the site is '2 GB'").Attribute("[name=site]", "value"));
        Assert.Equal(new(null, null), await Get<UploadQuotas>().Limits());
    }

    private async Task Limit(int? person = null, int? site = null) =>
        (await AsAda.Post("/admin/site?handler=uploads", ("person", person), ("site", site))).Is(303);
}
