using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Text;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;

namespace ChatWeb.Core.Mail;

/// <param name="isPermanent">Whether the server has permanently rejected this mail.</param>
internal sealed class MailException(Phrase reason, bool isPermanent) : Exception(reason.English)
{
    public Phrase Reason { get; } = reason;

    public bool IsPermanent => isPermanent;
}

/// <summary>One connection to the mail server. Whatever goes wrong becomes a <see cref="MailException"/> that names the cause.</summary>
internal sealed class SmtpSession(MailSettings server)
{
    private const int MaxQuoteLength = 250;
    private static readonly Phrase UseRelay =
        "Send through a connector or a relay that needs none. See \"Microsoft 365\" in the manual.";

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    private Phrase? certificateFault;

    /// <param name="domain">The name to greet with. The default would reveal this machine's.</param>
    /// <param name="message">Null only connects and signs in.</param>
    public async Task Run(string domain, MimeMessage? message, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Timeout);
        try
        {
            await Deliver(domain, message, deadline.Token);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested && Explain(error) is { } reason)
        {
            var isPermanent = !RefusesPasswords(error) && error is SmtpCommandException
            {
                ErrorCode: SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted, StatusCode: >= (SmtpStatusCode)500,
            };
            throw new MailException(reason, isPermanent);
        }
    }

    // Microsoft's codes for a tenant, or a mailbox, whose SMTP passwords are off.
    private static bool RefusesPasswords(Exception error) =>
        error.Message.Contains("5.7.30 ", StringComparison.Ordinal)
        || (error.Message.Contains("5.7.139 ", StringComparison.Ordinal) && error.Message.Contains("disabled", StringComparison.Ordinal));

    private static string Quote(Exception error) => UserInput.Repair(UserInput.Shorten(error.Message, MaxQuoteLength));

    private async Task Deliver(string domain, MimeMessage? message, CancellationToken cancel)
    {
        // A private CA rarely publishes revocation lists.
        using var client = new SmtpClient { CheckCertificateRevocation = false, LocalDomain = domain };
        client.ServerCertificateValidationCallback = (_, certificate, chain, errors) =>
            certificate is X509Certificate2 shown && (certificateFault = MailCertificates.Fault(server, shown, chain, errors)) is null;
        await client.ConnectAsync(server.Host, server.Port, server.Security switch
        {
            MailSecurity.Tls => SecureSocketOptions.SslOnConnect,
            MailSecurity.StartTls => SecureSocketOptions.StartTls,
            _ => SecureSocketOptions.StartTlsWhenAvailable,
        }, cancel);
        if (server.Login is { } login && client.Capabilities.HasFlag(SmtpCapabilities.Authentication))
            await client.AuthenticateAsync(login, cancel);
        if (message is not null)
            await client.SendAsync(message, cancel);
        // This swallows its own errors, so a mail that was taken is not sent again.
        await client.DisconnectAsync(quit: true, cancel);
    }

    private Phrase? Explain(Exception error) => error switch
    {
        OperationCanceledException or TimeoutException => Phrase.Plural(
            (long)Timeout.TotalSeconds,
            "The mail server did not answer within {0} second.", "The mail server did not answer within {0} seconds."),
        NotSupportedException when error.Message.Contains("STARTTLS") => server.Login is null
            ? "The mail server offers no TLS, which Mail:CertificateFile asks for."
            : "The mail server offers no TLS, so the password was not sent.",
        NotSupportedException when error.Message.Contains("authentication mechanisms") =>
            Phrase.Sentences("The mail server takes no password, only another way of signing in such as OAuth.", UseRelay),
        SslHandshakeException when certificateFault is not null =>
            Phrase.Sentences("The mail server could not be reached over TLS.", certificateFault),
        SslHandshakeException =>
            $"The mail server could not be reached over TLS: {Quote(error.GetBaseException())} Port 465 takes smtps://, and 587 smtp://.",
        _ when RefusesPasswords(error) => $"The mail server has passwords turned off. {UseRelay} It says: {Quote(error)}",
        AuthenticationException => $"The mail server refused the user and password of Mail:Url: {Quote(error)}",
        ServiceNotAuthenticatedException => $"The mail server wants a user and password in Mail:Url: {Quote(error)}",
        SmtpCommandException refused when refused.Message.Contains("Relay access denied", StringComparison.Ordinal) =>
            $"The mail server answered {(int)refused.StatusCode}: {Quote(error)}. Add this machine's address to its mynetworks.",
        SmtpCommandException refused => $"The mail server answered {(int)refused.StatusCode}: {Quote(error)}",
        SocketException or IOException or ProtocolException or NotSupportedException =>
            $"The mail server cannot be reached: {Quote(error)}",
        _ => null,
    };
}
