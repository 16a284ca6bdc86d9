using ChatWeb.Core.Mail;

namespace ChatWeb.Tests.RealServers;

/// <summary>Each URL names another host, which decides the rules. Only then is the host replaced by loopback.</summary>
[Trait("Category", "Extras")]
public class PostfixTests : SiteTest
{
    private static readonly OutgoingMail Mail = new("kim@team.example", "Hello", "Text", "<p>HTML</p>");

    private string OwnCertificate => $"smtpd_tls_cert_file = {Folder["certificate.pem"]}\nsmtpd_tls_key_file = {Folder["key.pem"]}";

    [Fact]
    public async Task A_stock_relay_takes_mail_over_TLS_with_no_setting_but_its_name()
    {
        await using var mailbox = await MailServer.Start();
        await using var relay = await Postfix.Start(mailbox);

        await Send($"smtp://relay.team.example:{relay.Port}");

        Assert.Equal("Hello", (await mailbox.Receives(Mail.To)).Subject);
        await Wait.Until(() => relay.Log.Contains("TLS connection established from"));
    }

    [Fact]
    public async Task With_a_password_its_self_signed_certificate_is_named_and_can_be_trusted()
    {
        // This machine trusts the one that Debian made on it, as another would not.
        Certificate.WriteTo(Folder);
        await using var mailbox = await MailServer.Start();
        await using var relay = await Postfix.Start(mailbox, OwnCertificate);
        var url = $"smtp://chat:secret@relay.team.example:{relay.Port}";

        Assert.Contains("Its certificate is self-signed", (await Assert.ThrowsAsync<MailException>(() => Send(url))).Message);

        await Send(url, Folder["certificate.pem"]);
        await mailbox.Receives(Mail.To);
    }

    [Fact]
    public async Task A_private_authority_can_be_trusted()
    {
        Certificate.WriteIssuedTo(Folder);
        await using var mailbox = await MailServer.Start();
        await using var relay = await Postfix.Start(mailbox, OwnCertificate);

        await Send($"smtp://chat:secret@relay.team.example:{relay.Port}", Folder["authority.pem"]);

        await mailbox.Receives(Mail.To);
    }

    [Fact]
    public async Task A_relay_that_does_not_know_this_machine_is_explained()
    {
        await using var mailbox = await MailServer.Start();
        await using var relay = await Postfix.Start(mailbox, "mynetworks = 127.0.0.9/32");

        var failure = await Assert.ThrowsAsync<MailException>(() => Send($"smtp://relay.team.example:{relay.Port}"));

        Assert.Equal((true, false), (failure.Message.EndsWith("its mynetworks.", StringComparison.Ordinal), failure.IsPermanent));
    }

    private Task Send(string url, string trusted = null) =>
        new Mailer(MailSettings.Parse(url, null, trusted) with { Host = "127.0.0.1" }, Get<PublicUrl>(), Get<Database>()).Send(Mail, default);
}
