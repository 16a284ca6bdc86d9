using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Mail;

internal static class MailCertificates
{
    /// <returns>What is wrong with a mail server's certificate and what to do, or null if it is accepted.</returns>
    public static Phrase? Fault(MailSettings server, X509Certificate2 certificate, X509Chain? sent, SslPolicyErrors errors)
    {
        if (errors == SslPolicyErrors.None || server.Security is MailSecurity.Loopback or MailSecurity.StartTlsIfOffered)
            return null;
        if (certificate.NotAfter < DateTime.Now)
            return $"Its certificate expired on {certificate.NotAfter.ToUniversalTime():yyyy-MM-dd}. Renew it.";
        if (certificate.NotBefore > DateTime.Now)
            return "Its certificate is not valid yet. Check the clocks.";
        // The operator has named this very certificate, so its host name proves nothing more.
        if (server.Trusted?.Any(trusted => trusted.RawDataMemory.Span.SequenceEqual(certificate.RawDataMemory.Span)) == true)
            return null;

        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateChainErrors) && !IsIssuedBy(server.Trusted, certificate, sent))
        {
            var issuer = UserInput.Repair(certificate.Issuer);
            return certificate.Subject == certificate.Issuer
                ? "Its certificate is self-signed. To trust it, name a copy of it in Mail:CertificateFile."
                : Phrase.Of($"Its certificate comes from {issuer}, which is not trusted. Name that authority's in Mail:CertificateFile.");
        }

        var name = UserInput.Repair(certificate.GetNameInfo(X509NameType.DnsName, forIssuer: false));
        return errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch)
            ? Phrase.Of($"Its certificate is for {name}, but Mail:Url names {server.Host}.")
            : null;
    }

    private static bool IsIssuedBy(X509Certificate2Collection? authorities, X509Certificate2 certificate, X509Chain? sent)
    {
        if (authorities is null)
            return false;
        using var chain = new X509Chain();
        chain.ChainPolicy = new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        return chain.Build(certificate);
    }
}
