using System.IO.Compression;
using System.Text;
using ChatWeb.Core.Emojis;

namespace ChatWeb.Tests.Slack;

public class EmojiImportTests : SiteTest
{
    private async Task<string> Pictures()
    {
        var folder = Directory.CreateDirectory(Folder["emoji/more"]).Parent.FullName;
        foreach (var name in new[] { "Ship It.png", "more/한글.gif".Normalize(NormalizationForm.FormD), "ours.png", "tada.png", "more/ship-it.png" })
            await File.WriteAllBytesAsync(Path.Join(folder, name), name.EndsWith(".gif", StringComparison.Ordinal) ? Samples.Animation() : Samples.Png());
        foreach (var name in new[] { ".DS_Store", "notes.txt" })
            await File.WriteAllTextAsync(Path.Join(folder, name), "no picture");
        await Get<CustomEmojis>().Add(Gael, "ours", Samples.Png());
        return folder;
    }

    private Task<List<string>> Names() => Get<Database>().List<string>("select name || (animation is not null) from custom_emoji order by 1");

    [Fact]
    public async Task A_zip_becomes_emoji_and_each_file_that_cannot_is_named()
    {
        await ZipFile.CreateFromDirectoryAsync(await Pictures(), Folder["emoji.zip"]);

        var page = (await AsAda.PostFile("/emoji/import", await File.ReadAllBytesAsync(Folder["emoji.zip"]))).Is(200, "2 emoji were added").Is(200, "1 was here already");

        Assert.Equal(["more/ship-it.png", "notes.txt", "tada.png"], page.Texts("#outcome li bdi"));
        Assert.Equal(["oursfalse", "ship-itfalse", "한글true"], await Names());
    }

    [Fact]
    public async Task Several_pictures_show_at_once_in_a_page_that_was_cached()
    {
        await SendMessage("a :uno: b");
        await AsGael.Get($"/chats/{General}/messages");
        var form = new MultipartFormDataContent { { new ByteArrayContent(Samples.Png()), "file", "set/uno.png" }, { new ByteArrayContent(Samples.Png()), "file", "set/dos.png" } };

        (await AsAda.Send(HttpMethod.Post, "/emoji/import", form)).Is(200, "2 emoji were added");

        Assert.Equal(":uno:", (await AsGael.Get($"/chats/{General}/messages")).Attribute(".text img", "alt"));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task The_command_takes_a_folder()
    {
        var folder = await Pictures();
        Array.ForEach(["more/ship-it.png", "notes.txt", "tada.png"], name => File.Delete(Path.Join(folder, name)));

        var (dry, real) = (await Command("emoji", "import", folder, "--dry-run").Success(), await Command("emoji", "import", folder).Success());

        Assert.Equal(("A dry run: nothing was changed.\nAdded: 2\nAlready present: 1", "Added: 2\nAlready present: 1"), (dry, real));
        Assert.Equal(3, (await Names()).Count);
    }
}
