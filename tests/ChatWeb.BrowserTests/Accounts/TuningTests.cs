namespace ChatWeb.BrowserTests.Accounts;

[FreshSite]
public class TuningTests : BrowserTest
{
    [Fact]
    public async Task The_forecast_comes_in_by_itself_leaves_typing_alone_and_is_applied_by_keyboard()
    {
        var node = await StartNode("--PathBase=/chat");
        var ada = await NewTab(await NewBrowser(Ada), $"{node.Url}/admin/cache");
        var (advice, box) = (ada["#cache-Messages .advice"], ada["#cache-History [name=ttl]"]);
        await Expect(advice).ToContainTextAsync("Too little traffic");
        await ada["#cache-History summary"].ClickAsync();
        await box.FillAsync("9");

        await Traffic.Add(Node, "Messages", minutes: 600);

        await Expect(advice).ToContainTextAsync("Raise the TTL to");
        await Expect(ada["#cache-History .points"]).ToBeVisibleAsync();
        await ada.Page.Keyboard.TypeAsync("0s");
        await ada.Page.Keyboard.PressAsync("Enter");
        await Expect(ada["#cache-History"]).ToContainTextAsync("at 1m30s today");

        await advice.GetByRole(AriaRole.Button).FocusAsync();
        await Traffic.Add(Node, "History", minutes: 2);
        await Expect(ada["#cache-History .advice"]).Not.ToContainTextAsync("Too little traffic");
        await ada.Page.Keyboard.PressAsync("Enter");
        await Expect(advice).ToContainTextAsync("Keep ");
        await Expect(ada["#cache-Messages [role=status]"]).ToHaveTextAsync("Set on every node.");
    }

    [Fact]
    public async Task An_open_page_follows_a_change_on_another_node_but_keeps_a_refused_value()
    {
        var elsewhere = AsAda.At((await StartNode()).Url);
        var ada = await Open(Ada, "/admin/cache");
        await ada["#cache-History [name=ttl]"].FillAsync("30");
        await ada.Page.Keyboard.PressAsync("Enter");
        await Expect(ada["#cache-History .refused"]).ToBeVisibleAsync();
        await ada.Heading.ClickAsync();

        await elsewhere.Api("PUT", "/admin/cache/Inbox", new { ttlSeconds = 7, auto = true });
        await elsewhere.Post("/admin/cache?handler=budget", ("megabytes", "40"));

        await Expect(ada.Field("Megabytes")).ToHaveValueAsync("40");
        await Expect(ada["#cache-Inbox [name=ttl]"]).ToHaveValueAsync("7s");
        await Expect(ada.Button("Return to 30s")).ToBeVisibleAsync();
        await Expect(ada["#cache-History [name=ttl]"]).ToHaveValueAsync("30");
        await ada.Button("Stop following").ClickAsync();
        await Expect(ada["#cache-Inbox .advice"]).Not.ToContainTextAsync("follows");
    }

    [Fact]
    public async Task The_forecasts_figures_fit_a_phone()
    {
        await Traffic.Add(Node, "Messages", minutes: 600);
        await Get<Core.CacheStatistics.CacheCounts>().Add([new(0, "Messages", "Expired", 1, 250_000, 120_000)]);
        var ada = await Open(Ada, "/admin/cache", Phone);

        await ada["#cache-Messages summary"].ClickAsync();

        Assert.Equal(0, await ada[".sheet-scroller"].EvaluateAsync<int>("sheet => sheet.scrollWidth - sheet.clientWidth"));
    }
}
