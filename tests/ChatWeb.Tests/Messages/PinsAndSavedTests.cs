using ChatWeb.Core.Saved;

namespace ChatWeb.Tests.Messages;

public class PinsAndSavedTests : SiteTest
{
    [Fact]
    public async Task A_topic_shows_in_the_heading_and_leaves_a_line_that_tells_admins_nothing_of_it()
    {
        await AsAda.Get($"/chats/{General}");

        (await AsGael.Post($"/chats/{General}/details?handler=topic", ("topic", "<i>Takeover</i>"))).Is(303);

        Assert.Equal(["<i>Takeover</i>"], (await AsAda.Get($"/chats/{General}")).Is(200, "changed the topic").Texts(".topic"));
        Assert.DoesNotContain("Takeover", (await AsAda.Get("/admin/record")).Is(200, "changed the topic").Text);
        (await AsGael.Post($"/chats/{General}/details?handler=topic", ("topic", new string('x', 251)))).Is(400, "at most 250");
    }

    [Fact]
    public async Task A_pin_is_a_change_that_all_see_and_goes_with_its_message()
    {
        var (first, second) = (await SendMessage("first"), await SendMessage("second"));
        var head = await Head();

        foreach (var message in new[] { second, first, second })
            (await AsGael.Post($"{PathOf(message)}/pin?on=true")).Is(303);

        Assert.Equal(2, (await AsAda.Get($"/chats/{General}/messages?after={head}")).Texts(".pin").Length);
        Assert.Equal(["first", "second"], await Pinned());
        await Delete(first);
        await AsAda.Post($"{PathOf(second)}/pin?on=false");
        Assert.Empty(await Pinned());
        await Get<Managers>().Add(Ada, General, Ada.Id);
        await Get<GroupSettings>().SetReadOnly(Ada, General, on: true);
        (await AsGael.Post($"{PathOf(second)}/pin?on=true")).Is(403, "Only managers can pin");
    }

    [Fact]
    public async Task A_chat_holds_only_so_many_pins()
    {
        var messages = await SendMany(PinnedMessages.MaxCount + 1);
        await Get<Core.Data.Database>().Run("update messages set pinned = created where id <> @Id", new { messages[0].Id });

        (await AsAda.Post($"{PathOf(messages[0])}/pin?on=true")).Is(413, "at most 100 pinned");
    }

    [Fact]
    public async Task What_one_saves_is_ones_own_and_moves_no_chat()
    {
        var (first, second, third) =
            (await SendMessage("first"), await SendMessage("second"), await SendMessage("third", await NewChat("Board", ChatKind.Private)));
        var head = await Head();

        foreach (var message in new[] { first, second, third })
            await AsGael.Post($"{PathOf(message)}/save?on=true");

        Assert.Equal(["third", "second", "first"], await Saved(AsGael));
        Assert.Equal((head, 0), (await Head(), (await Saved(AsAda)).Length));
        (await AsGael.Get($"{PathOf(first)}/save")).Is(200, "Remove from saved");
        await AsGael.Post($"{PathOf(first)}/save?on=false");
        await Delete(second);
        await Get<Members>().Remove(Ada, third.ChatId, Gael.Id);
        Assert.Empty(await Saved(AsGael));
    }

    [Fact]
    public async Task A_reminder_falls_due_at_its_time_in_the_persons_zone_and_marks_the_chat_until_it_is_done()
    {
        var message = await SendMessage("call back");
        await AsGael.Post("/settings/profile?handler=about", ("zone", "Asia/Tokyo"));
        async Task<int> DueAt(string time)
        {
            await Node.StopClockAt(DateTimeOffset.Parse(time));
            await Get<Reminders>().SendDue();
            return (await AsGael.Get("/inbox")).Texts(".reminders").Length + (await AsGael.Get("/saved")).Texts(".results .count").Length;
        }

        (await AsGael.Post($"{PathOf(message)}/remind", ("when", "2020-01-01T09:00"))).Is(400, "has passed");
        (await AsGael.Post($"{PathOf(message)}/remind", ("when", "soon"))).Is(400, "Give a date and a time");
        (await AsGael.Post($"{PathOf(message)}/remind", ("when", "2090-01-02T09:00"))).Is(303);

        Assert.Equal((0, 2), (await DueAt("2090-01-01T23:59Z"), await DueAt("2090-01-02T00:00Z")));
        await AsGael.Post($"{PathOf(message)}/save?on=false");
        Assert.Equal(0, await DueAt("2090-01-03T00:00Z"));
    }

    private static string PathOf(Message message) => $"/chats/{message.ChatId}/messages/{message.Id}";

    private static async Task<string[]> Saved(Client client) => (await client.Get("/saved")).Texts(".results span[dir]");

    private async Task<string[]> Pinned() => (await AsAda.Get($"/chats/{General}/pins")).Texts(".results span[dir]");
}
