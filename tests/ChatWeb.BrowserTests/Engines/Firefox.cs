namespace ChatWeb.BrowserTests.Engines;

/// <summary>Debian's firefox-esr, through Playwright. It looks up no name, so it cannot reach its maker's services.</summary>
internal sealed class Firefox(IPlaywright playwright, IBrowserContext browser) : IEngine
{
    private const string Channel = "moz-firefox";

    private static readonly Dictionary<string, object> LoopbackOnly = new() { ["network.dns.disabled"] = true, ["network.proxy.type"] = 0 };

    private static string Program => ChildProcess.Installed("firefox-esr");

    private IPage Page => browser.Pages[0];

    /// <summary>For a test that speaks Playwright itself.</summary>
    public static Task<IBrowser> Launch(IPlaywright playwright) =>
        playwright.Firefox.LaunchAsync(new() { Channel = Channel, ExecutablePath = Program, FirefoxUserPrefs = LoopbackOnly });

    public static async Task<IEngine> Start(string profile, string pushServer)
    {
        var playwright = await Playwright.CreateAsync();
        return new Firefox(playwright, await playwright.Firefox.LaunchPersistentContextAsync(profile, new()
        {
            Channel = Channel,
            ExecutablePath = Program,
            FirefoxUserPrefs = new Dictionary<string, object>(LoopbackOnly)
            {
                ["dom.push.serverURL"] = pushServer,
                ["dom.push.testing.allowInsecureServerURL"] = true,
                ["dom.push.connection.enabled"] = true,
                ["permissions.default.desktop-notification"] = 1,
                ["alerts.useSystemBackend"] = false,
            },
        }));
    }

    public Task Go(string url) => Page.GotoAsync(url);

    public Task Click(string selector) => Page.Locator(selector).First.ClickAsync();

    public Task Type(string selector, string text) => Page.Locator(selector).First.PressSequentiallyAsync(text);

    public Task Attach(string selector, string path) => Page.Locator(selector).First.SetInputFilesAsync(path);

    public async Task<string> Ask(string expression)
    {
        try
        {
            return await Page.EvaluateAsync<string>($"async () => String(await ({expression}))");
        }
        catch (PlaywrightException error)
        {
            // The page may be loading.
            return error.Message;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await browser.CloseAsync();
        playwright.Dispose();
    }
}
