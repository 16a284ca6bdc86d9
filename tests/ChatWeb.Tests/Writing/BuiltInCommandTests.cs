using ChatWeb.Core.Bots;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Saved;

namespace ChatWeb.Tests.Writing;

public class BuiltInCommandTests : SiteTest
{
    [Theory]
    [InlineData("/dm @mei my salary, says @gael")]
    [InlineData("\u200b/dm @mei my salary, says @gael")]
    [InlineData("/DM mei: my salary, says @gael")]
    [InlineData("/dm@mei my salary, says @gael")]
    [InlineData("／ｄｍ　＠ｍｅｉ\nmy salary, says @gael")]
    public async Task A_direct_message_goes_once_to_that_person_alone(string typed)
    {
        (await Compose(AsAda, typed, more: ("clientId", "once"))).Is(200, "Sent to Mei.");
        await Compose(AsAda, typed, more: ("clientId", "once"));

        Assert.Empty(await Stored());
        Assert.Equal(["my salary, says @gael"], await Stored(await Get<ChatCreator>().GetOrCreateDirect(Ada, [Mei])));
    }

    [Fact]
    public async Task Files_go_with_a_direct_message_and_never_to_the_chat_that_a_command_is_typed_in()
    {
        Task<TestResponse> WithFile(string text) =>
            AsAda.PostFile($"/chats/{General}/messages", [1], ("content", text), ("interactive", "1"));

        (await WithFile("/dm @mei my payslip")).Is(200, "Sent to Mei.");
        (await WithFile("/status private")).Is(400, "takes no files");
        (await WithFile("/unknown private")).Is(428, "does not work as a command");

        Assert.Empty(await Stored());
        Assert.Single((await LastMessage(await Get<ChatCreator>().GetOrCreateDirect(Ada, [Mei]))).Files);
    }

    [Theory]
    [InlineData("/dm @nobody secret", 404, "Nobody has the username")]
    [InlineData("/dm", 400, "Say who it is for")]
    [InlineData("/msg @mei secret", 428, "/msg does not work as a command")]
    [InlineData(" /dm @mei secret", 428, "/dm does not work as a command")]
    [InlineData("`/dm @mei` secret", 428, "/dm does not work as a command")]
    [InlineData("**/remind me to resign tomorrow**", 428, "/remind does not work as a command")]
    [InlineData("/dm @mei ask @nobody", 428, "@nobody would notify nobody")]
    [InlineData("/remind me to pay on 1/15 at 4pm", 400, "Say what and when")]
    [InlineData("/remind me to pay on the 15th at 10am", 400, "Say what and when")]
    [InlineData("/remind me to water it every day at 9am", 400, "Say what and when")]
    [InlineData("/remind me to water it every Monday at 9am", 400, "Say what and when")]
    [InlineData("/remind me tomorrow to pay at 10am", 400, "Say what and when")]
    [InlineData("/remind me to pay on Feb 30", 400, "")]
    [InlineData("/личное secret", 428, "does not work as a command")]
    [InlineData("/remind me to breathe", 400, "Say what and when")]
    [InlineData("/remind @mei to pay tomorrow", 400, "only yourself")]
    [InlineData("/invite @mei to the party", 400, "Name only the people")]
    [InlineData("/leave me alone", 400, "takes nothing more")]
    [InlineData("/call", 409, "Calls are off")]
    [InlineData("/poll Lunch? | Soup", 400, "2 to 20 options")]
    [InlineData("+:no-such-emoji:", 400, "")]
    public async Task A_command_that_cannot_run_posts_nothing(string typed, int status, string reason)
    {
        (await Compose(AsAda, typed)).Is(status, reason);

        Assert.Empty(await Stored());
    }

    [Theory]
    [InlineData("/etc/hosts is wrong", "/etc/hosts is wrong")]
    [InlineData("/index.html is gone", "/index.html is gone")]
    [InlineData("/24 is too small", "/24 is too small")]
    [InlineData("// a comment", "// a comment")]
    [InlineData("+1", "+1")]
    [InlineData("`/health` is down", "`/health` is down")]
    [InlineData("/me is *very* happy", "_is *very* happy_")]
    [InlineData("/me waves at @gael", "*waves at @gael*")]
    [InlineData("/shrug who knows", @"who knows ¯\_(ツ)_/¯")]
    public async Task Text_just_goes(string typed, string stored)
    {
        (await Compose(AsAda, typed)).Is(200);

        Assert.Equal([stored], await Stored());
    }

    [Fact]
    public async Task What_looks_like_a_command_is_text_once_confirmed_and_from_programs()
    {
        await Compose(AsAda, "/etc is full", more: ("confirmed", 1));
        await AsAda.Post($"/chats/{General}/messages", ("content", "/dm @mei one"));
        await AsAda.Api("POST", $"/chats/{General}/messages", new { content = "+:eyes:" });

        Assert.Equal(["/etc is full", "/dm @mei one", "+:eyes:"], await Stored());
    }

    [Fact]
    public async Task A_bots_command_of_the_same_name_wins()
    {
        await Get<SlashCommands>().Add(Ada.Id, (await AddBot()).Person.Id, "/topic", "The bot's own");

        await Compose(AsAda, "/topic news");

        Assert.Equal("", (await Get<ChatDirectory>().Get(General)).Topic);
        Assert.Equal("/topic news", (await Get<CommandResponses>().Of(Ada.Id, General, null)).Single().Typed);
        Assert.Equal(["/topic The bot's own"], (await AsAda.Get($"/chats/{General}/suggestions?q=/top")).Texts("li"));
    }

    [Fact]
    public async Task Commands_change_the_topic_the_members_the_status_and_the_mute()
    {
        foreach (var typed in (string[])["/topic Release day", "/invite @mei", "/status :tada: Away", "/mute", "/mute"])
            (await Compose(AsGael, typed)).Is(200);

        var row = await Row(Gael);
        Assert.Equal(("Release day", true), (row.Topic, row.Muted));
        Assert.Equal("🎉 Away", (await Get<ProfileDirectory>().Of(Gael.Id, Gael)).Status);
        Assert.Equal(3, (await Get<Members>().In(General)).Count);
        Assert.Empty(await Stored());
    }

    [Fact]
    public async Task Leaving_asks_first_unless_one_can_join_again()
    {
        var board = await NewChat("Board", ChatKind.Private);

        await Compose(AsGael, "/leave");
        var asked = (await Compose(AsGael, "/leave", board)).Is(200, "someone must add you again");
        Assert.Equal([board], (await Get<Members>().Of([Gael.Id])).Select(membership => membership.ChatId));

        await AsGael.Post(asked.Attribute("form", "action"));
        Assert.Empty(await Get<Members>().Of([Gael.Id]));
    }

    [Fact]
    public async Task Without_script_a_command_leads_to_its_page_or_says_what_it_did()
    {
        Task<TestResponse> Post(string text) => AsAda.Post($"/chats/{General}/messages", ("content", text), ("interactive", 1));

        Assert.Equal("/search?q=red%20fox", (await Post("/search red fox")).Header("Location"));
        Assert.Equal("Lunch?", (await AsAda.Get((await Post("/poll Lunch?")).Header("Location"))).Attribute("[name=question]", "value"));
        Assert.Equal(["Your command"], (await Post("/mute")).Is(200, "is muted").Texts("main h1"));
    }

    [Theory]
    [InlineData("/poll Lunch? | Soup | Pizza pie")]
    [InlineData("/poll “Lunch?” \"Soup\" “Pizza pie”")]
    [InlineData("/poll Lunch?\n- Soup\n- Pizza pie")]
    public async Task A_poll_can_be_typed(string typed) =>
        Assert.Equal(["Lunch?", "Soup", "Pizza pie"], (await Compose(AsAda, typed)).Texts(".text, .option bdi"));

    [Theory]
    [InlineData("me to call Kim in 20 minutes", "2090-03-01T12:20Z")]
    [InlineData("in 2h to call Kim", "2090-03-01T14:00Z")]
    [InlineData("me at 3pm to call Kim", "2090-03-02T06:00Z")]
    [InlineData("me to call Kim at 22:30", "2090-03-01T13:30Z")]
    [InlineData("me to call Kim at 3", "2090-03-02T06:00Z")]
    [InlineData("me to call Kim on Jan 5 at 10am", "2091-01-05T01:00Z")]
    [InlineData("me on 7th March to call Kim", "2090-03-07T00:00Z")]
    [InlineData("me to call Kim in 2 weeks at 9am", "2090-03-15T00:00Z")]
    [InlineData("me to call Kim in 2 days", "2090-03-03T12:00Z")]
    [InlineData("me to call Kim next week", "2090-03-06T00:00Z")]
    [InlineData("me to call Kim friday at 3pm", "2090-03-03T06:00Z")]
    [InlineData("me tomorrow to call Kim", "2090-03-02T00:00Z")]
    [InlineData("me to call Kim on Friday at 10.15", "2090-03-03T01:15Z")]
    [InlineData("me to call Kim at 8 am tomorrow", "2090-03-01T23:00Z")]
    public async Task A_reminder_is_a_note_to_self_at_a_time_in_ones_own_zone(string typed, string time)
    {
        await Node.StopClockAt(DateTimeOffset.Parse("2090-03-01T12:00Z"));
        await Get<ProfileEditor>().SetTitleAndZone(Ada.Id, "", "Asia/Tokyo");

        (await Compose(AsAda, $"/remind {typed}")).Is(200, "You will be reminded");

        var (saving, note) = (await Get<SavedMessages>().Of(Ada.Id, 1)).Items.Single();
        Assert.Equal(("call Kim", DateTimeOffset.Parse(time)), (note.Content, saving.RemindAt.Value.Time));
        Assert.Empty(await Stored());
    }

    [Fact]
    public async Task A_plus_and_an_emoji_react_to_the_last_message_that_the_writer_saw()
    {
        var seen = await SendMessage("seen");
        var reply = await Reply(seen, "in the thread");
        await Delete(await SendMessage("deleted"));
        var head = await Head();
        await SendMessage("came meanwhile");

        await Compose(AsGael, "+:Eyes:", more: ("seen", head));
        await Compose(AsGael, "+:Eyes:", more: ("seen", head));
        await Compose(AsGael, "+🎉", more: [("replyTo", seen.Id), ("inThread", 1)]);

        var messages = await Get<Timeline>().Get([seen.Id, reply.Id, (await LastMessage()).Id]);
        Assert.Equal(["👀", "🎉", ""], messages.Select(message => string.Concat(message.Reactions.Select(each => each.Emoji))));
    }

    [Theory]
    [InlineData("/dm @mei secret")]
    [InlineData("+:eyes:")]
    public async Task A_command_in_an_edit_or_for_later_is_text_only_after_a_yes(string typed)
    {
        var message = await SendMessage("before");

        var edit = await AsAda.Post($"/chats/{General}/messages/{message.Id}/edit", ("content", typed), ("interactive", 1));
        var later = await AsAda.Post($"/chats/{General}/later?handler=schedule", ("content", typed), ("when", "1h"));

        Assert.All([edit, later], answer => answer.Is(428, "does not work as a command"));
        Assert.NotNull(later.Html.QuerySelector("[type=checkbox][name=confirmed]:not([checked])"));
        Assert.Equal(["before"], await Stored());
    }

    [Fact]
    public async Task After_dm_people_outside_the_chat_are_offered()
    {
        Assert.Empty((await AsAda.Get($"/chats/{General}/suggestions?q=@mei&start=hi")).Texts("li"));
        Assert.Single((await AsAda.Get($"/chats/{General}/suggestions?q=@mei&start=/dm @mei")).Texts("li"));
    }
}
