using System.Text.Json;

namespace ChatWeb.BrowserTests;

/// <summary>
/// The site's service worker, through Chromium's own protocol. It stands in for the vendor's push connection and for a tap.
/// </summary>
internal sealed class WorkerDebugger(ICDPSession session, string origin, string registration)
{
    public static async Task<WorkerDebugger> Attach(Tab tab)
    {
        var session = await tab.Browser.NewCDPSessionAsync(tab.Page);
        string registration = null;
        session.Event("ServiceWorker.workerRegistrationUpdated").OnEvent += (_, update) => registration ??=
            update.Value.GetProperty("registrations").EnumerateArray().Select(each => each.GetProperty("registrationId").GetString())
                .FirstOrDefault();
        await session.SendAsync("ServiceWorker.enable");
        await Wait.Until(() => registration is not null);
        return new(session, new Uri(tab.Page.Url).GetLeftPart(UriPartial.Authority), registration);
    }

    public Task Deliver(Push push) =>
        session.SendAsync(
            "ServiceWorker.deliverPushMessage", new() { ["origin"] = origin, ["registrationId"] = registration, ["data"] = push.Text });

    /// <summary>Only a real tap may open or focus a window. So the worker reports the window that it would open.</summary>
    public Task Tap() => Run("""
        clients.openWindow = (url) => new BroadcastChannel("opens").postMessage(url);
        WindowClient.prototype.focus = () => {};
        registration.getNotifications().then(([notification]) => dispatchEvent(new NotificationEvent("notificationclick", { notification })));
        """);

    /// <summary>As when the old subscription has expired, and the next one is this.</summary>
    public Task ReplaceSubscription(Subscriber next) => Run($$"""
        PushManager.prototype.subscribe = async () =>
          ({ toJSON: () => ({ endpoint: "{{next.Endpoint}}", keys: { p256dh: "{{next.P256dh}}", auth: "{{next.Auth}}" } }) });
        dispatchEvent(new ExtendableEvent("pushsubscriptionchange"));
        """);

    private async Task Run(string script)
    {
        var worker = (await session.SendAsync("Target.getTargets")).Value.GetProperty("targetInfos").EnumerateArray()
            .Single(target => $"{target.GetProperty("type")}" == "service_worker" && $"{target.GetProperty("url")}".StartsWith(
                origin, StringComparison.Ordinal));
        var attached = await session.SendAsync(
            "Target.attachToTarget", new() { ["targetId"] = $"{worker.GetProperty("targetId")}", ["flatten"] = false });
        var expression = $"ExtendableEvent.prototype.waitUntil = () => {{}}; {script}";
        await session.SendAsync("Target.sendMessageToTarget", new()
        {
            ["sessionId"] = $"{attached.Value.GetProperty("sessionId")}",
            ["message"] = JsonSerializer.Serialize(new { id = 1, method = "Runtime.evaluate", @params = new { expression } }),
        });
    }
}
