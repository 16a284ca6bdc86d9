using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using MimeKit;

namespace ChatWeb.Core.Mail;

/// <param name="Name">Becomes the Message-ID. It is the same on a retry, so mailboxes can drop the duplicate.</param>
/// <param name="Unsubscribe">The one-click unsubscribe URL.</param>
internal sealed record OutgoingMail(string To, string Subject, string Text, string Html, string? Name = null, string? Unsubscribe = null);

/// <summary>Sends mail over SMTP, with one connection per mail.</summary>
internal sealed class Mailer(MailSettings? settings, PublicUrl site, Database database)
{
    private const int MaxSubjectLength = 150;

    public bool IsOn => settings is not null;

    private MailSettings Server =>
        settings ?? throw Refusal.Conflict("This site sends no mail. Its operator can turn that on with the setting Mail:Url.");

    public async Task Send(OutgoingMail mail, CancellationToken cancel)
    {
        var sender = await Sender();
        using var message = Compose(mail, sender);
        await new SmtpSession(Server).Run(sender.Domain, message, cancel);
    }

    /// <summary>Connects and signs in, but sends nothing.</summary>
    public async Task Check() => await new SmtpSession(Server).Run((await Sender()).Domain, message: null, default);

    // A reader would decode "=?" as the start of an encoded word, which can hold anything.
    private static string AsText(string text) => text.Replace("=?", "=\u200B?");

    private async Task<MailboxAddress> Sender()
    {
        var (server, installation) = (Server, await Installation.Read(database));
        var host = new Uri(site.Of(installation)) is { HostNameType: UriHostNameType.Dns } url ? url.IdnHost : "localhost";
        var login = server.Login?.UserName is { } user && MailboxAddress.TryParse(user, out var own) && own.Domain != "" ? user : null;
        var sender = MailboxAddress.Parse(server.From ?? login ?? $"chatweb@{host}");
        return string.IsNullOrEmpty(sender.Name) ? new(AsText(installation.Name), sender.Address) : sender;
    }

    private static MimeMessage Compose(OutgoingMail mail, MailboxAddress from)
    {
        var message = new MimeMessage
        {
            From = { from },
            To = { new MailboxAddress(null, mail.To) },
            Subject = AsText(UserInput.Shorten(mail.Subject, MaxSubjectLength)),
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
}
