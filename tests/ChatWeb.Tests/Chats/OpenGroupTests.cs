using ChatWeb.Tests.Access;

namespace ChatWeb.Tests.Chats;

public class OpenGroupTests : SiteTest
{
    [Fact]
    public async Task A_topic_has_its_addresses_as_links_and_stays_text_otherwise()
    {
        const string Topic = "<b>*Plan*</b> (https://a.example/?x=1&y=2), www.b.example. javascript:alert(1)";
        await Get<GroupSettings>().SetTopic(Ada, General, Topic);

        var page = await AsGael.Get($"/chats/{General}");

        Assert.Equal([Topic], page.Texts(".topic"));
        Assert.Equal(["https://a.example/?x=1&y=2", "www.b.example"], page.Texts(".topic *"));
        Assert.Equal("https://a.example/?x=1&y=2", page.Attribute(".topic a", "href"));
    }

    [Fact]
    public async Task An_open_group_can_be_read_but_not_changed_from_outside_and_not_at_all_by_a_guest()
    {
        var sent = await AsAda.Upload(General, "a.png", Samples.Png(), "hello");
        var guest = await Node.ClientOf(await Node.AddPerson("kim", guest: true));
        List<string> readable = [];

        foreach (var row in RouteTable.Rows.Where(row => row.Route.Contains("{chatId}")))
        {
            var path = System.Text.RegularExpressions.Regex.Replace(row.Route, @"\{(\w+)\}", place =>
                place.Value == "{chatId}" ? $"{General}" : place.Value is "{id}" or "{messageId}" ? sent.Attribute(
                    "article", "data-message-id") : "0");
            Task<TestResponse> Ask(Client client) => client.Send(
                new(row.Method), path, row.Sent.StartsWith('{') ? new StringContent(row.Sent, null, "application/json") : null);
            (await Ask(guest)).Is(404, Refusal.NoSuchChat().Message);
            if (!(await Ask(AsMei)).Text.Contains(Refusal.NoSuchChat().Message))
                readable.Add($"{row}".Replace("GET /chats/{chatId}", "").Replace("/messages/{id}", "/m"));
        }

        Assert.Equal(
            ["", "/arrivals", "/date", "/files", "/m", "/m/file", "/m/picture", "/m/preview", "/m/reactions", "/m/report", "/m/thumbnail",
                "/m/votes", "/messages", "/picture", "/pins", "/read", "/threads/{id}", "POST /chats/{chatId}/m/report"],
            readable.Order(StringComparer.Ordinal));
        var page = (await AsMei.Get($"/chats/{General}")).Is(200, "You are not in this group");
        Assert.Equal(["hello"], page.Messages);
        Assert.Empty(page.Texts(".row"));
    }

    [Fact]
    public async Task A_reader_from_outside_follows_live_until_the_group_turns_private()
    {
        using var stream = await AsMei.Listen($"?chat={General}");
        await stream.Until("ready");
        await SendMessage("for all");
        await stream.Until("for all");
        (await AsMei.Get($"/chats/{General}")).Is(200);

        await Get<GroupSettings>().MakePrivate(Ada, General);
        await SendMessage("for members");

        Assert.DoesNotContain("for members", await stream.Rest());
        (await AsMei.Get($"/chats/{General}")).Is(404);
    }
}
