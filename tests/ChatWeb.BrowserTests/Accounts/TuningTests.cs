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
}
