using ChatWeb.Core.Search;
using ChatWeb.Core.Text;

namespace ChatWeb.BrowserTests.Connection;

public class CrowdTests : BrowserTest
{
    [Fact]
    public async Task Someone_who_reacts_after_a_crowd_sees_it_as_theirs_in_every_browser_and_can_take_it_back()
    {
        var message = await SendMessage("We shipped");
        foreach (var number in Enumerable.Range(0, Reaction.MaxListed + 5))
        {
            var person = await Node.AddPerson($"p{number}");
            await Get<Members>().Join(person, General);
            await Get<MessageReactions>().React(person, General, message.Id, "🎉", on: true);
        }
        var (desktop, phone) = (await Open(Gael), await Open(Gael));

        await desktop[".message .reaction"].ClickAsync();
        await Expect(phone[".message .reaction.mine"]).ToHaveTextAsync("🎉 26");
        await desktop.Page.ReloadAsync();
        await desktop[".message .reaction.mine"].ClickAsync();

        await Expect(phone[".message .reaction:not(.mine)"]).ToHaveTextAsync("🎉 25");
        await Expect(desktop[".message .reaction:not(.mine)"]).ToHaveTextAsync("🎉 25");
    }

    [Fact]
    public async Task A_search_that_stops_at_its_budget_says_how_far_it_came_and_goes_on()
    {
        await Get<Database>().Run("""
            insert into messages (chat_id, sender_id, created, changed, content, format, words)
            select @General, @Id, stamp, stamp, case when n = 0 then '東京都' else '東京と京都' end, 'Chat', @words::tsvector
            from generate_series(0, @MaxChecked) n, lateral (select 1.7e15 + n * 1e9) s (stamp)
            """, new { General, Ada.Id, SearchRun.MaxChecked, words = SearchTokenizer.Index("東京と京都") });
        var ada = await Open(Ada, "/search");
        var inspector = new Inspector(ada, Network.Url, ColorScheme.Light);

        await ada["main [name=q]"].FillAsync("東京都");
        foreach (var width in new[] { 390, 1280 })
        {
            await ada.Page.SetViewportSizeAsync(width, 800);
            await inspector.Check("stopped", "#found .hint");
        }
        await ada.Link("Keep searching").ClickAsync();

        await Expect(ada["mark"]).ToHaveTextAsync("東京都");
        inspector.FoundNothing();
    }
}
