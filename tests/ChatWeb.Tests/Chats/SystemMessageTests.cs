using ChatWeb.Core.Inbox;
using ChatWeb.Tests.Live;

namespace ChatWeb.Tests.Chats;

public class SystemMessageTests : SiteTest
{
    [Fact]
    public async Task Changes_to_a_group_leave_lines_that_are_not_unread_not_found_and_not_in_the_API()
    {
        await Get<Members>().Join(Mei, General);
        var start = (await SendMessage("before", from: Gael)).Created;
        var listed = (await AsGael.Api("GET", "/chats")).Json.GetProperty("groupChats")[0].GetProperty("updatedAt").GetString();

        await Get<Members>().Remove(Ada, General, Mei.Id);
        await Get<GroupSettings>().Rename(Ada, General, "<b>{actor}");
        await Get<GroupSettings>().Rename(Ada, General, "<b>{actor}");
        await Get<GroupSettings>().MakePrivate(Ada, General);
        await Get<GroupSettings>().SetArchived(Ada, General, on: true);

        var page = await AsGael.Get($"/chats/{General}");
        Assert.Equal(
            ["Ada removed Mei from this group", "Ada renamed this group from “General” to “<b>{actor}”", "Ada made this group private",
                "Ada archived this group"],
            page.Texts("article ~ .event").Select(line => line.Split('\n')[0]));
        Assert.Single(page.Texts(".window article"));
        Assert.Empty(page.Texts(".count"));
        Assert.Empty((await AsGael.Get("/search?q=archived")).Texts("mark"));
        var api = (await AsGael.Api("GET", $"/chats/{General}")).Json;
        Assert.Equal(
            (1, listed), (api.GetProperty("messages").GetArrayLength(), api.GetProperty("chat").GetProperty("updatedAt").GetString()));
        (await AsGael.Api("GET", $"/chats/{General}?after={start}")).Is(200, "\"messages\":[]").Is(200, "\"reset\":false");
    }

    [Fact]
    public async Task A_page_keeps_its_50_messages_and_paging_either_way_meets_each_line_once()
    {
        var (names, start) = (0, await Head());
        var follower = await new ChangeFollower(AsGael, General).Load();
        foreach (var (lines, messages) in new[] { (2, 49), (1, 1), (PageTimeline.MaxSystemMessages + 5, 50), (1, 50), (1, 0) })
        {
            for (var i = 0; i < lines; i++)
                await Get<GroupSettings>().Rename(Ada, General, $"Name {++names}");
            await SendMany(messages);
        }
        var all = await Get<Database>()
            .List<string>("select created::text from messages union select created::text from chat_events order by 1");

        async Task<List<TestResponse>> Walk(string query, string link)
        {
            List<TestResponse> pages = [await AsGael.Get($"/chats/{General}{query}")];
            while (pages[^1].Attribute($".window > a[href*='{link}']", "href") is { } next)
                pages.Add(await AsGael.Get(next));
            return pages;
        }
        IEnumerable<string> Stamps(TestResponse page) =>
            page.Html.QuerySelectorAll(".window > [data-created]").Select(entry => entry.GetAttribute("data-created"));

        await Get<ChatListPreferences>().ReadAll(Gael.Id);
        var back = await Walk("", "before=");
        Assert.Equal(50, back[0].Messages.Length);
        Assert.Equal(all, Enumerable.Reverse(back).SelectMany(Stamps));
        Assert.Equal(all, (await Walk($"?since={start}", "since=")).SelectMany(Stamps));
        await follower.CatchUp();
        Assert.Equal(all.Count, follower.Held.Length);
    }
}
