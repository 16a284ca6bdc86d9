using System.Net.Sockets;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace ChatWeb.Core.Mail;

/// <param name="Name">Becomes the Message-ID. It is the same on a retry, so mailboxes can drop the duplicate.</param>
/// <param name="Unsubscribe">The one-click unsubscribe URL.</param>
internal sealed record OutgoingMail(string To, string Subject, string Text, string Html, string? Name = null, string? Unsubscribe = null);

/// <param name="isPermanent">Whether the server has permanently rejected this mail.</param>
internal sealed class MailException(string reason, bool isPermanent) : Exception(reason)
{
    public bool IsPermanent => isPermanent;
}

/// <summary>Sends mail over SMTP, with one connection per mail.</summary>
internal sealed class Mailer(MailSettings? settings, PublicUrl site)
{
    private const int MaxSubjectLength = 150;
    private const int MaxReasonLength = 300;

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    public bool IsOn => settings is not null;

    public async Task Send(OutgoingMail mail, CancellationToken cancel)
    {
        if (settings is null)
            throw Refusal.Conflict("This site sends no mail. Its operator can turn that on with the setting Mail:Url.");

        using var message = Compose(mail, await Sender(settings));
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Timeout);
        try
        {
            await Deliver(settings, message, deadline.Token);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested && Explain(error) is { } reason)
        {
            var isPermanent = error is SmtpCommandException
            {
                ErrorCode: SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted, StatusCode: >= (SmtpStatusCode)500,
            };
            throw new MailException($"The mail server {UserInput.Shorten(UserInput.Repair(reason), MaxReasonLength)}", isPermanent);
        }
    }

    private static async Task Deliver(MailSettings server, MimeMessage message, CancellationToken cancel)
    {
        // A private CA rarely publishes revocation lists. The default LocalDomain would reveal this machine's name.
        using var client = new SmtpClient { CheckCertificateRevocation = false, LocalDomain = message.From.Mailboxes.Single().Domain };
        if (server.Security == MailSecurity.Loopback)
            client.ServerCertificateValidationCallback = (_, certificate, _, _) => certificate is not null;
        await client.ConnectAsync(server.Host, server.Port, server.Security switch
        {
            MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
            MailSecurity.StartTls => SecureSocketOptions.StartTls,
            _ => SecureSocketOptions.StartTlsWhenAvailable,
        }, cancel);
        if (server.Login is { } login && client.Capabilities.HasFlag(SmtpCapabilities.Authentication))
            await client.AuthenticateAsync(login, cancel);
        await client.SendAsync(message, cancel);

        // This swallows its own errors, so a mail that was taken is not sent again.
        await client.DisconnectAsync(quit: true, cancel);
    }

    private async Task<MailboxAddress> Sender(MailSettings server)
    {
        var host = new Uri(await site.Get()) is { HostNameType: UriHostNameType.Dns } url ? url.IdnHost : "localhost";
        var login = server.Login?.UserName is { } user && MailboxAddress.TryParse(user, out var own) && own.Domain != "" ? user : null;
        var sender = MailboxAddress.Parse(server.From ?? login ?? $"chatweb@{host}");
        return string.IsNullOrEmpty(sender.Name) ? new("ChatWeb", sender.Address) : sender;
    }

    private static MimeMessage Compose(OutgoingMail mail, MailboxAddress from)
    {
        var message = new MimeMessage
        {
            From = { from },
            To = { new MailboxAddress(null, mail.To) },
            // A reader would decode "=?" as the start of an encoded word, which can hold anything.
            Subject = UserInput.Shorten(mail.Subject, MaxSubjectLength).Replace("=?", "=\u200B?"),
            MessageId = $"{Secret.Hash(mail.Name ?? Secret.New())[..32]}@{from.Domain}",
            Headers = { { "Auto-Submitted", "auto-generated" } },
            Body = new BodyBuilder { TextBody = mail.Text, HtmlBody = mail.Html }.ToMessageBody(),
        };
        if (mail.Unsubscribe is { } address)
        {
            // Header folding would put a space into the URL.
            var header = new Header(HeaderId.ListUnsubscribe, "");
            header.SetRawValue(System.Text.Encoding.ASCII.GetBytes($" <{new Uri(address).AbsoluteUri}>\r\n"));
            message.Headers.Add(header);
            message.Headers.Add("List-Unsubscribe-Post", "List-Unsubscribe=One-Click");
        }
        return message;
    }

    private static string? Explain(Exception error) => error switch
    {
        OperationCanceledException or TimeoutException => $"did not answer within {Timeout.TotalSeconds} seconds.",
        NotSupportedException when error.Message.Contains("STARTTLS") => "offers no TLS, so the password was not sent.",
        SslHandshakeException =>
            $"could not be reached over TLS: {error.GetBaseException().Message} Port 465 takes smtps://, and 587 smtp://.",
        AuthenticationException => $"refused the user and password of Mail:Url: {error.Message}",
        ServiceNotAuthenticatedException => $"wants a user and password in Mail:Url: {error.Message}",
        SmtpCommandException refused => $"answered {(int)refused.StatusCode}: {refused.Message}",
        SocketException or IOException or ProtocolException or NotSupportedException => $"cannot be reached: {error.Message}",
        _ => null,
    };
}
