using System.Collections.Concurrent;

namespace ChatWeb.BrowserTests;

/// <summary>Browsers reach the site through a proxy that a test can break. A script error or a policy violation fails the test.</summary>
public abstract class BrowserTest(params string[] settings) : SiteTest(settings)
{
    internal const string Poll = @"/messages\?after=";
    internal const string Stream = "/events";
    internal const string Send = @"POST /chats/\d+/messages$";

    private readonly List<IBrowserContext> browsers = [];
    private readonly ConcurrentQueue<string> errors = [];

    internal static BrowserNewContextOptions Phone => new() { ViewportSize = new() { Width = 390, Height = 800 }, HasTouch = true };

    internal static BrowserNewContextOptions NoScript => new() { JavaScriptEnabled = false };

    internal TcpProxy Network { get; private set; }

    /// <summary>Another origin that the test redirects pictures to, which the policy is right to block.</summary>
    internal string Elsewhere { get; set; } = "nowhere";

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        Network = new(Node.Url);
    }

    public override async ValueTask DisposeAsync()
    {
        foreach (var browser in browsers.ToList())
            await browser.CloseAsync();
        Network.Dispose();
        await base.DisposeAsync();
        Assert.True(errors.IsEmpty, string.Join('\n', errors));
    }

    /// <summary>Opens General, unless told otherwise, in a new browser, and waits for its stream.</summary>
    internal async Task<Tab> Open(Person person, string path = null, BrowserNewContextOptions options = null)
    {
        var tab = await NewTab(await NewBrowser(person, options), path);
        tab.Language = Core.Localization.Languages.Match(options?.Locale) ?? tab.Language;
        if (options?.JavaScriptEnabled != false)
            await Wait.Until(() => Get<Live.StreamConnections>().Of(person.Id).Length > 0);
        return tab;
    }

    internal async Task<IBrowserContext> NewBrowser(Person person, BrowserNewContextOptions options = null, IBrowser engine = null) =>
        await SignIn(Watch(await (engine ?? Chromium.Current.Browser).NewContextAsync(options)), person, options?.BaseURL);

    internal async Task<IBrowserContext> OpenProfile() => Watch(await Chromium.Current.OpenProfile(Folder["profile"]));

    internal async Task<IBrowserContext> SignIn(IBrowserContext browser, Person person, string url = null)
    {
        if (person is not null)
        {
            await browser.AddCookiesAsync([new()
            {
                Name = "chatweb",
                Value = await Get<Credentials>().StartSignIn(person.Id),
                Url = url ?? Network.Url,
                Expires = DateTimeOffset.UtcNow.AddDays(1).ToUnixTimeSeconds(),
            }]);
        }

        return browser;
    }

    internal async Task<Tab> NewTab(IBrowserContext browser, string path = null)
    {
        var page = await browser.NewPageAsync();
        path ??= $"/chats/{General}";
        await page.GotoAsync(path.StartsWith('/') ? Network.Url + path : path);
        return new(page);
    }

    internal async Task<int> Unread(Person person, ChatId? chat = null) => (await Row(person, chat)).Unread;

    private IBrowserContext Watch(IBrowserContext browser)
    {
        browsers.Add(browser);
        browser.Close += (_, _) => browsers.Remove(browser);
        browser.WebError += (_, error) => errors.Enqueue(error.Error);
        browser.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy") && !message.Text.Contains($"the image '{Elsewhere}"))
                errors.Enqueue(message.Text);
        };
        browser.Dialog += (_, dialog) => dialog.AcceptAsync();
        return browser;
    }
}
