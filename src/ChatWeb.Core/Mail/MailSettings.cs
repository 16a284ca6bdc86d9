using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using MimeKit;

namespace ChatWeb.Core.Mail;

internal enum MailSecurity
{
    /// <summary>TLS from the first byte.</summary>
    Tls,

    /// <summary>STARTTLS, or else nothing is sent.</summary>
    StartTls,

    /// <summary>
    /// STARTTLS where offered, with any certificate, as between mail servers. A check would stop nobody who can hide the offer.
    /// </summary>
    StartTlsIfOffered,

    /// <summary>
    /// STARTTLS where offered, with any certificate. A server on loopback rarely has a valid one, and cannot be intercepted.
    /// </summary>
    Loopback,
}

/// <param name="From">If null, it is derived from the site's URL.</param>
internal sealed record MailSettings(string Host, int Port, MailSecurity Security, NetworkCredential? Login, string? From)
{
    /// <summary>From Mail:CertificateFile: a private authority's, or the server's own.</summary>
    public X509Certificate2Collection? Trusted { get; private init; }

    /// <returns>Null if no server is given.</returns>
    public static MailSettings? Parse(string? text, string? from, string? certificateFile = null)
    {
        if (string.IsNullOrWhiteSpace(text))
            return null;

        // The value stays out of the message, because it holds the password.
        if (!Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url)
            || url is not { Scheme: "smtp" or "smtps", Host.Length: > 0, AbsolutePath: "/", Query: "", Fragment: "" })
        {
            throw Refusal.Invalid(Phrase.Verbatim(
                "Mail:Url must be as smtp://user:password@host:587, or smtps:// for TLS from the start. " +
                "In the user and the password, write @ as %40, / as %2F, ? as %3F, # as %23 and % as %25."));
        }

        var login = url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray() is [{ Length: > 0 } user, .. var password]
            ? new NetworkCredential(user, password.FirstOrDefault() ?? "")
            : null;
        var isLoopback = url.IdnHost == "localhost" || (IPAddress.TryParse(url.IdnHost, out var address) && IPAddress.IsLoopback(address));
        var trusted = string.IsNullOrWhiteSpace(certificateFile) ? null : ReadCertificates(certificateFile);
        var security = url.Scheme == "smtps" ? MailSecurity.Tls
            : trusted is not null ? MailSecurity.StartTls
            : isLoopback ? MailSecurity.Loopback
            : login is null ? MailSecurity.StartTlsIfOffered
            : MailSecurity.StartTls;
        var port = url.Port > 0 ? url.Port : security == MailSecurity.Tls ? 465 : login is null ? 25 : 587;
        return new(url.IdnHost, port, security, login, string.IsNullOrWhiteSpace(from) ? null : Checked(from)) { Trusted = trusted };
    }

    private static X509Certificate2Collection ReadCertificates(string path)
    {
        var certificates = new X509Certificate2Collection();
        try
        {
            certificates.ImportFromPemFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw Refusal.Invalid(Phrase.Verbatim($"Mail:CertificateFile cannot be read. {error.Message}"));
        }

        return certificates.Count > 0 ? certificates : throw Refusal.BadSetting("Mail:CertificateFile", path, "a file of PEM certificates");
    }

    private static string Checked(string from) =>
        !from.Any(char.IsControl) && MailboxAddress.TryParse(from, out var box) && box.Domain != ""
            ? from
            : throw Refusal.BadSetting("Mail:From", from, "an address, such as chat@example.com or Team chat <chat@example.com>");
}
