using System.Text.Json;
using ChatWeb.Core.Notifications.Push;

namespace ChatWeb.BrowserTests.Connection;

/// <summary>In the whole Chromium, under a path prefix. The headless shell never grants the permission.</summary>
public class PushTests() : BrowserTest(PushService.Allowed, "--Notify:Delay=0", "--PathBase=/chat")
{
    private PushService pushes;
    private Subscriber subscriber;

    private string Site => $"{Network.Url}/chat";

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        pushes = await PushService.Start();
        subscriber = (await pushes.NewBrowsers(1))[0];
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await pushes.DisposeAsync();
    }

    [Fact]
    public async Task A_push_shows_once_opens_its_message_and_goes_when_the_chat_is_read()
    {
        var other = await NewChat("Other");
        var gael = await OpenWithPush("/chats/browse");
        await gael.Button("Turn on").ClickAsync();
        await Expect(gael[".offer"]).ToBeHiddenAsync();
        var worker = await WorkerDebugger.Attach(gael);

        await SendMessage("@gael first");
        await pushes.Receives(subscriber);
        var message = await SendMessage("@gael <b>second</b>");
        await pushes.Receives(subscriber, 2);
        await SendMany(70);
        await SendMessage("@gael elsewhere", other);
        await pushes.Receives(subscriber, 3);
        async Task Deliver(int push, params string[] expected)
        {
            await worker.Deliver(pushes.DeliveredTo(subscriber)[push]);
            await Shows(gael, expected);
        }
        await Deliver(0, "Ada in General: @Gaël first");
        await Deliver(1, "Ada in General: @Gaël <b>second</b>");
        foreach (var late in new[] { 0, 1, 0, 0, 1, 0 })
            await worker.Deliver(pushes.DeliveredTo(subscriber)[late]);
        await Deliver(2, "Ada in General: @Gaël <b>second</b>", "Ada in Other: @Gaël elsewhere");

        await gael.SwitchTo("Other");
        await Shows(gael, "Ada in General: @Gaël <b>second</b>");
        await worker.Tap();
        await Expect(gael[".linked .text"]).ToHaveTextAsync("@Gaël <b>second</b>");
        await Expect(gael[".linked"]).ToBeInViewportAsync();
        await Expect(gael.Page).ToHaveURLAsync($"{Site}/chats/{General}?around={message.Created}");
        await Shows(gael);

        await Deliver(1, "Ada in General: @Gaël <b>second</b>");
        await gael.Page.GotoAsync($"{Network.Url}/health/live");
        await gael.Page.EvaluateAsync("() => { new BroadcastChannel('opens').onmessage = ({ data }) => document.write(data); }");
        await worker.Tap();
        await Expect(gael["body"]).ToHaveTextAsync($"/chat/chats/{General}/messages/{message.Id}");
    }

    [Fact]
    public async Task The_offer_comes_once_settings_turns_push_on_and_signing_out_ends_it()
    {
        var gael = await OpenWithPush("/settings/notifications");
        await gael.Button("No thanks").ClickAsync();
        await gael.Page.ReloadAsync();
        await gael.Button("Turn on for this device").ClickAsync();
        await Expect(gael["#devices li"]).ToContainTextAsync("Chrome on Linux This device");
        await Expect(gael[".offer"]).ToBeHiddenAsync();

        await gael.Button("Send a test to Chrome on Linux").ClickAsync();
        var test = await pushes.Receives(subscriber);
        Assert.Equal(test.Key, await gael.Page.EvaluateAsync<string>("() => localStorage.subscribedWith"));
        await (await WorkerDebugger.Attach(gael)).Deliver(test);
        await Shows(gael, "ChatWeb: Notifications reach this device.");

        await gael.Link("Account").ClickAsync();
        await gael.Field("Current password").FillAsync(Node.Password);
        await gael.Field("New password").FillAsync("another password");
        await gael.Button("Change password").ClickAsync();
        await Expect(gael["#password .saved"]).ToBeVisibleAsync();
        await Wait.Until(async () => await Get<PushDevices>().Count() == 1);

        await gael["footer"].GetByLabel("Sign out").ClickAsync();
        await Expect(gael.Button("Sign in")).ToBeVisibleAsync();
        await Shows(gael);
        await Wait.Until(() => gael.Page.EvaluateAsync<bool>("() => !localStorage.subscribedWith"));
        Assert.Equal(0, await Get<PushDevices>().Count());
    }

    [Fact]
    public async Task A_subscription_that_the_browser_replaces_works_with_no_page_open()
    {
        var gael = await OpenWithPush("/chats/browse");
        await gael.Button("Turn on").ClickAsync();
        await Expect(gael[".offer"]).ToBeHiddenAsync();
        var (worker, next) = (await WorkerDebugger.Attach(gael), (await pushes.NewBrowsers(1))[0]);
        await gael.Page.GotoAsync($"{Network.Url}/health/live");

        await worker.ReplaceSubscription(next);

        await Wait.Until(async () => await Get<PushDevices>().Of(Gael.Id) is [var only] && only.Endpoint == next.Endpoint);
        await SendMessage("@gael still there?");
        await pushes.Receives(next);
    }

    [Fact]
    public async Task Settings_explains_why_a_browser_has_no_push()
    {
        const string Path = "/chat/settings/notifications";
        var lan = Network.Url.Replace("127.0.0.1", Chromium.LanHost);
        (string Url, string Script, string Words)[] cases =
        [
            (lan, "// Plain HTTP", "only over HTTPS"),
            (Network.Url, "Object.defineProperty(Notification, 'permission', { value: 'denied' })", "blocked for this site"),
            (Network.Url, "delete window.PushManager; navigator.standalone = false", "Add to Home Screen"),
            (Network.Url, "delete window.PushManager", "has no push"),
        ];
        foreach (var (url, script, words) in cases)
        {
            var browser = await NewBrowser(Gael, new() { BaseURL = url });
            await browser.AddInitScriptAsync(script);
            var gael = await NewTab(browser, url + Path);

            await Expect(gael["[data-if-push]:visible"]).ToContainTextAsync(words);
        }
    }

    private static Task Shows(Tab tab, params string[] expected) => Wait.Until(
        async () => expected.SequenceEqual((await tab.Page.EvaluateAsync<string[]>("""
            async () => {
              const registration = await navigator.serviceWorker.ready;
              const shown = await navigator.locks.request("notifications", () => registration.getNotifications());
              return shown.map((each) => `${each.title}: ${each.body}`);
            }
            """)).Order()),
        $"the notifications are: {string.Join(", ", expected)}");

    /// <summary>A real subscription would call the browser's vendor, so this browser subscribes at the test's own service.</summary>
    private async Task<Tab> OpenWithPush(string path)
    {
        var browser = await OpenProfile();
        await browser.GrantPermissionsAsync(["notifications"]);
        var json = JsonSerializer.Serialize(
            new { endpoint = subscriber.Endpoint, keys = new { p256dh = subscriber.P256dh, auth = subscriber.Auth } });
        await browser.AddInitScriptAsync($$"""
            const subscription = { toJSON: () => ({{json}}), unsubscribe: async () => delete localStorage.subscribedWith };
            PushManager.prototype.getSubscription = async () => (localStorage.subscribedWith ? subscription : null);
            PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
              localStorage.subscribedWith = applicationServerKey;
              return subscription;
            };
            """);
        var tab = await NewTab(browser, Site + path);
        await tab.SignIn("gael");
        await tab.IsReadyForOffline();
        return tab;
    }
}
