namespace ChatWeb.Tests.Notifications;

/// <summary>A site with a push service and a mail server, whose clock moves only when the test says so.</summary>
public abstract class NotifyingTest(params string[] settings) : SiteTest(settings)
{
    internal const string Site = "https://chat.example";

    /// <summary>Just past Notify:Delay.</summary>
    internal static readonly TimeSpan Delay = TimeSpan.FromSeconds(3.1);

    /// <summary>Just past Notify:MailDelay.</summary>
    internal static readonly TimeSpan MailDelay = TimeSpan.FromMinutes(15.1);

    internal PushService Pushes { get; private set; }

    internal MailServer Mails { get; private set; }

    public override async ValueTask InitializeAsync()
    {
        var (pushes, mails) = (PushService.Start(), MailServer.Start());
        (Pushes, Mails) = (await pushes, await mails);
        ExtraSettings.AddRange(PushService.Allowed, Mails.Setting, $"--PublicUrl={Site}");
        await base.InitializeAsync();
        await Node.StopClockAt(await Node.Now());
    }

    public override async ValueTask DisposeAsync()
    {
        await Mails.DisposeAsync();
        await Pushes.DisposeAsync();
        await base.DisposeAsync();
    }

    internal static Task<TestResponse> Choose(Client client, string handler, params (string, object)[] fields) =>
        client.Post($"/settings/notifications?handler={handler}", fields);
}
