using ChatWeb.Core.Export;
using ChatWeb.Core.Import;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Text;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Messages;

/// <summary>Which format each way in gives a message, and how its text shows elsewhere.</summary>
public class TextTests : SiteTest
{
    private const string Path = @"C:\kim\.ssh 2*3*4";

    private string Messages => $"/chats/{General}/messages";

    [Fact]
    public async Task The_composer_takes_text_as_typed_and_programs_send_CommonMark_also_after_an_export()
    {
        var hook = await Get<IncomingWebhooks>().Create(Ada, General, "CI");
        (await AsAda.Post(Messages, ("content", Path))).Is(303);
        (await AsAda.Api("POST", Messages, new { content = Path, format = "chat" })).Is(201, "\"format\":\"chat\"");
        (await AsAda.Api("POST", Messages, new { content = @"C:\\kim\\.ssh 2\*3\*4" })).Is(201, "\"format\":\"commonmark\"");
        (await AsAda.Post($"/hooks/{hook}", ("payload", """{"text": "C:\\kim\\.ssh 2*3*4"}"""))).Is(200);
        (await AsAda.Api("POST", Messages, new { content = Path, format = "html" })).Is(400, "'commonmark', 'extended' or 'chat'");

        await Get<SlackExporter>().Write(Folder["export.zip"]);
        await Get<Importer>().Run(Folder["export.zip"], new(Join: Mei));

        var copy = (await Get<ChatList>().Of(Mei.Id)).Single().Id;
        Assert.Equal([Path, Path, Path, Path], (await AsGael.Get(Messages)).Messages);
        Assert.Equal([Path, Path, Path, Path], (await AsMei.Get($"/chats/{copy}/messages")).Messages);
    }

    [Theory]
    [InlineData(@"2\*3\*4 &lt; 25", " " + Path, "2*3*4 < 25 " + Path)]
    [InlineData("**plain**\n\nenough", " " + Path, "plain\n\nenough " + Path)]
    [InlineData(@"\*stars\*", @" \*too\*", "*stars* *too*")]
    public async Task An_edit_in_the_composer_takes_its_rules_wherever_they_can_say_the_same(string sent, string added, string shown)
    {
        var id = (await AsAda.Api("POST", Messages, new { content = sent })).Json.GetProperty("id");
        var source = (await AsAda.Get($"{Messages}/{id}/source")).Text;

        (await AsAda.Post($"{Messages}/{id}/edit", ("content", source))).Is(303);
        Assert.False((await Get<Timeline>().Get(General, new(id.GetInt64()))).Edited);
        (await AsAda.Post($"{Messages}/{id}/edit", ("content", source + added))).Is(303);

        Assert.Equal([shown], (await AsGael.Get(Messages)).Texts(".text > p"));
    }

    [Fact]
    public async Task An_edit_that_began_with_the_stored_escapes_shows_none_of_them()
    {
        var id = (await AsAda.Api("POST", Messages, new { content = @"see \[1\] now" })).Json.GetProperty("id");

        (await AsAda.Post($"{Messages}/{id}/edit", ("content", @"do see \[1\] later"))).Is(303);

        Assert.Equal(["do see [1] later"], (await AsGael.Get(Messages)).Texts(".text > p"));
    }

    [Fact]
    public async Task An_edit_by_a_program_is_CommonMark_and_the_same_text_changes_nothing()
    {
        var (same, changed) = (await SendMessage(Path), await SendMessage(Path));

        (await AsAda.Api("PATCH", $"{Messages}/{same.Id}", new { content = Path })).Is(200);
        (await AsAda.Api("PATCH", $"{Messages}/{changed.Id}", new { content = @"\*new\*" })).Is(200);

        Assert.Equal([Path, "*new*"], (await AsGael.Get(Messages)).Texts(".text > p"));
    }

    [Theory]
    [InlineData("**Meet** ~~Monday~~ " + Path, "Meet Monday " + Path, "del", "Monday")]
    [InlineData("1. Meet :tada:\n3. `*later*`", "1. Meet 🎉 3. *later*", "del", "")]
    [InlineData("> Meet ~~me~~ at ten?\nNo", "Meet me at ten? No", "q", "Meet me at ten?")]
    public async Task Previews_quotes_and_results_show_the_same_text_and_keep_its_strikes_and_quotes(
        string input, string shown, string element, string inside)
    {
        var message = await SendMessage(input);
        var preview = await AsGael.Get("/inbox");
        await SendMessage("ok", replyTo: message);

        (TestResponse Page, string Selector)[] places =
        [
            (preview, ".preview > bdi"),
            (await AsGael.Get(Messages), ".quote bdi + bdi"),
            (await AsGael.Get("/search?q=meet"), ".results span[dir]"),
        ];
        Assert.All(places, place => Assert.Equal(
            (shown, inside),
            (place.Page.Texts(place.Selector).Single().Replace('\n', ' '),
                string.Join('|', place.Page.Texts($"{place.Selector} {element}")))));
    }

    [Theory]
    [InlineData("~~", "del")]
    [InlineData("\n```\n", "> bdi")]
    public async Task A_preview_knows_a_mark_that_closes_far_past_its_end(string mark, string selector)
    {
        await SendMessage(mark + new string('x', 5000) + mark);

        Assert.All(
            await Task.WhenAll(AsAda.Get("/inbox"), AsGael.Get("/inbox")),
            list => Assert.Equal(new string('x', 120), list.Texts($".preview {selector}").Single().TrimEnd('…')));
    }

    [Fact]
    public void A_cut_keeps_joined_emoji_whole()
    {
        Assert.Equal("ab👨‍👩‍👧‍👦…", UserInput.Shorten("ab👨‍👩‍👧‍👦👍🏽", 3));
        Assert.Equal([new("ab👨‍👩‍👧‍👦…")], TextRun.Shorten([new("ab👨‍👩‍👧‍👦👍🏽")], 3));
    }
}
