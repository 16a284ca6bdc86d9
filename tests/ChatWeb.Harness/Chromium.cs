using ChatWeb.Core.LocalServers;
using Microsoft.Playwright;

namespace ChatWeb.Harness;

/// <summary>The machine's own Chromium, found through CHATWEB_CHROMIUM or in the usual places.</summary>
public sealed class Chromium : IAsyncLifetime
{
    /// <summary>Leads to loopback, but browsers treat it as they do a plain-http address on a LAN.</summary>
    public const string LanHost = "chat.lan.test";

    private const string OnMac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

    private static readonly string[] Arguments =
    [
        "--disable-quic", "--no-proxy-server",
        $"--host-resolver-rules=MAP {LanHost} 127.0.0.1, MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];

    private IPlaywright playwright;

    public static Chromium Current { get; private set; }

    /// <summary>Quoted for a shell. They keep the browser from reaching other hosts.</summary>
    public static string ShellArguments => string.Join(' ', Arguments.Select(argument => $"'{argument}'"));

    public IBrowser Browser { get; private set; }

    private static string Program => Environment.GetEnvironmentVariable("CHATWEB_CHROMIUM")
        ?? (File.Exists(OnMac) ? OnMac : ChildProcess.Installed("chromium", "chromium-browser", "google-chrome"));

    public static string Lightest =>
        Environment.GetEnvironmentVariable("CHATWEB_CHROMIUM") ?? ExternalProgram.Find("chromium-headless-shell")?.Path ?? Program;

    public async ValueTask InitializeAsync()
    {
        playwright = await Playwright.CreateAsync();
        Browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Lightest, Args = Arguments });
        Assertions.SetDefaultExpectTimeout((float)Wait.Timeout.TotalMilliseconds);
        Current = this;
    }

    /// <summary>A whole browser of its own, whose storage stays in the folder after it closes.</summary>
    public Task<IBrowserContext> OpenProfile(string folder) =>
        playwright.Chromium.LaunchPersistentContextAsync(folder, new() { ExecutablePath = Program, Args = Arguments });

    public async ValueTask DisposeAsync()
    {
        await Browser.CloseAsync();
        playwright.Dispose();
    }
}
