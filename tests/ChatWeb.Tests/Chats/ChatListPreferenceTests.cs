using ChatWeb.Core.Inbox;

namespace ChatWeb.Tests.Chats;

public class ChatListPreferenceTests : SiteTest
{
    private const string Unfolded = ".part:not(:has(.shelf))";

    [Fact]
    public async Task A_row_names_who_wrote_last_unless_that_is_its_title_already()
    {
        await SendMessage("in a group");
        await SendMessage("for two", await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]));

        Assert.Equal(["for two", "Ada: in a group"], (await AsGael.Get("/inbox")).Texts(".preview"));
        Assert.Equal(["Ada: for two", "Ada: in a group"], (await AsAda.Get("/inbox")).Texts(".preview"));
    }

    [Fact]
    public async Task An_archived_chat_is_folded_away_only_once_it_is_read()
    {
        var old = await NewChat("Old");
        await SendMessage("last words", old);

        await Get<GroupSettings>().SetArchived(Ada, old, on: true);

        Assert.Equal(["Old", "1", "General"], (await AsGael.Get("/inbox")).Texts($"{Unfolded} :is(.title, .count)"));
        await Get<ChatListPreferences>().ReadAll(Gael.Id);
        Assert.Equal(["General"], (await AsGael.Get("/inbox")).Texts($"{Unfolded} :is(.title, .count)"));
    }

    [Fact]
    public async Task Marking_one_chat_as_read_takes_in_its_threads_and_no_other_chat()
    {
        await SendMessage("elsewhere", await NewChat("Other"));
        await Reply(await SendMessage("root"), "for @gael");

        (await AsGael.Post($"/chats/{General}/listing?handler=read")).Is(303);

        Assert.Equal(["Other"], (await AsGael.Get("/inbox")).Texts(".row:has(.marks) .title"));
    }

    [Fact]
    public async Task Favourites_come_first_and_archived_chats_last_but_the_API_stays_newest_first()
    {
        var (old, _) = (await NewChat("Old"), await NewChat("Newer"));
        await SendMessage("last", old);
        await Get<GroupSettings>().SetArchived(Ada, old, on: true);
        await Get<ChatListPreferences>().ReadAll(Gael.Id);

        (await AsGael.Post($"/chats/{General}/listing?handler=favourite", ("on", true))).Is(303);

        Assert.Equal(["General", "Newer", "Old"], (await AsGael.Get("/inbox")).Texts(".title"));
        Assert.Equal(["Newer", "General", "Old"], (await AsAda.Get("/inbox")).Texts(".title"));
        Assert.Equal(
            ["Old", "Newer", "General"],
            (await AsGael.Api("GET", "/chats")).Json.GetProperty("groupChats").EnumerateArray()
                .Select(chat => $"{chat.GetProperty("name")}"));
    }

    [Fact]
    public async Task A_hidden_direct_chat_comes_back_with_its_next_message_and_not_with_a_reaction()
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        var message = await SendMessage("hello", direct);
        async Task<int> Hidden() => (await AsGael.Get("/inbox")).Texts(".hidden").Length;

        (await AsGael.Post($"/chats/{direct}/listing?handler=hide")).Is(303);
        await Get<MessageReactions>().React(Ada, direct, message.Id, "👍", on: true);
        Assert.Equal(1, await Hidden());
        await SendMessage("again", direct, Gael);

        Assert.Equal(0, await Hidden());
        (await AsGael.Post($"/chats/{General}/listing?handler=hide")).Is(400, "Only a direct chat");
    }

    [Fact]
    public async Task Mark_all_read_clears_chats_threads_and_late_mentions_of_that_person_alone()
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        var (seen, root) = (await SendMessage("hello", direct), await SendMessage("root", from: Gael));
        await Reply(root, "reply");
        await Edit(await SendMessage("edited"), "edited, @gael");
        Assert.Equal(4, (await AsGael.Get("/inbox")).Texts(".count, .mentioned, .threads").Length);

        (await AsGael.Post("/inbox/read")).Is(303);

        Assert.Empty((await AsGael.Get("/inbox")).Texts(".marks"));
        var adas = await AsAda.Get("/inbox");
        Assert.Equal((1, true), (adas.Texts(".count").Length, long.Parse(adas.Attribute(".direct", "data-seen")) >= seen.Created.Value));
    }

    [Fact]
    public async Task A_date_leads_to_that_days_first_message_in_the_readers_zone()
    {
        List<Core.Messages.Message> messages = [];
        foreach (var time in new[] { "2090-03-01T14:00Z", "2090-03-01T16:00Z", "2090-03-05T10:00Z" })
        {
            await Node.StopClockAt(DateTimeOffset.Parse(time));
            messages.Add(await SendMessage(time));
        }
        async Task<string> Jump(string day, string zone) =>
            (await AsGael.Get($"/chats/{General}/date?on={day}", ("ChatWeb-Zone", zone))).Is(303).Header("Location").Split('#')[^1];

        Assert.Equal($"m{messages[1].Id}", await Jump("2090-03-02", "Asia/Tokyo"));
        Assert.Equal($"m{messages[2].Id}", await Jump("2090-03-02", "UTC"));
        Assert.Equal($"m{messages[0].Id}", await Jump("1970-01-01", "Asia/Tokyo"));
        Assert.Equal($"/chats/{General}", await Jump("2091-01-01", "UTC"));
        (await AsGael.Get($"/chats/{General}/date?on=2090-02-30")).Is(400, "is not a date");
    }
}
