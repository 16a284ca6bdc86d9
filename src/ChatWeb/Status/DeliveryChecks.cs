using System.Net.Sockets;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Notifications.Push;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;
using static ChatWeb.Status.Severity;

namespace ChatWeb.Status;

/// <summary>Checks the ways by which the site and its people reach each other.</summary>
internal sealed class DeliveryChecks(
    Database database, JobHealth jobs, Mailer mailer, PushDevices devices, PublicUrl site, Settings settings, TimeProvider time)
{
    private const string Path = "/admin/notifications";
    private static readonly Phrase MailArea = "Mail", PushArea = "Push", ProxyArea = "Outbound proxy";

    private static readonly TimeSpan RecentFailure = TimeSpan.FromHours(1);
    private static readonly TimeSpan ProxyTimeout = TimeSpan.FromSeconds(10);

    private readonly SlowCheck mailServer = new(MailArea, () => FaultOf(mailer), time);
    private readonly SlowCheck proxyServer = new(ProxyArea, () => FaultOf(settings.Notify.Outbound.Proxy!), time);

    public async Task<Finding?> Mail(TimeSpan timeout)
    {
        if (settings.Notify.Mail is not { } server)
            return new(Ok, MailArea, "It is off. With Mail:Url, ChatWeb mails invites, password links and missed messages.", Path);
        if (await mailServer.Run(timeout) is { } trouble)
            return trouble with { Path = Path };
        var status = await jobs.Status(NotificationChannels.Mail.Name, NoticeBoard.MailJob.Name);
        return await Failure(MailArea, status, status.Failing > 0 ? Problem : Warning)
            ?? new(Ok, MailArea, Answers($"{server.Host}:{server.Port}"), Path);
    }

    /// <summary>One person's broken device can cause a failure, so it is never more than a warning.</summary>
    public async Task<Finding?> Push() => await Failure(PushArea, await jobs.Status(NotificationChannels.Push.Name), Warning)
        ?? new(Ok, PushArea, $"Nothing has failed in the last hour. Devices: {await devices.Count():N0}.", Path);

    public async Task<Finding?> Proxy(TimeSpan timeout) => settings.Notify.Outbound.Proxy is not { } proxy
        ? null
        : await proxyServer.Run(timeout) ?? new(Ok, ProxyArea, Answers($"{proxy.Host}:{proxy.Port}"));

    public async Task<Finding?> Url() => await site.Get() is var url && new Uri(url) is { Scheme: "http", IsLoopback: false }
        ? new(
            Warning, Phrase.Verbatim("HTTPS"),
            $"The site's URL is {url}, so passwords travel in clear, and browsers allow no push. " +
            $"Put a proxy with a certificate in front, and name it in Proxies.")
        : null;

    private static Phrase Answers(string server) => $"{server} answers.";

    private static async Task<Phrase?> FaultOf(Mailer mailer)
    {
        try
        {
            await mailer.Check();
            return null;
        }
        catch (MailException error)
        {
            // The server's own words may end without a full stop.
            return Phrase.Sentences(error.Message.EndsWith('.') ? error.Reason : $"{error.Reason}.", "Check the server, and Mail:Url.");
        }
    }

    private static async Task<Phrase?> FaultOf(Uri proxy)
    {
        using var client = new TcpClient();
        using var deadline = new CancellationTokenSource(ProxyTimeout);
        try
        {
            await client.ConnectAsync(proxy.IdnHost, proxy.Port, deadline.Token);
            return null;
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            var server = $"{proxy.Host}:{proxy.Port}";
            return $"{server} does not answer, so no push, preview or event for a bot goes out. Check Outbound:Proxy.";
        }
    }

    private async Task<Finding?> Failure(Phrase area, JobStatus status, Severity severity) =>
        status.FailedAt is { } at && (await database.Now()).Time - at.Time is var age && (status.Failing > 0 || age < RecentFailure)
            ? new(severity, area, $"The last failure was {Duration.Age(age)} ago. {status.Failure}", Path)
            : null;
}
