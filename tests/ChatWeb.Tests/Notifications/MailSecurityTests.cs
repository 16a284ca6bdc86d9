using ChatWeb.Core.Mail;

namespace ChatWeb.Tests.Notifications;

public class MailSecurityTests : SiteTest
{
    private const string Login = "me%40team.example:p%40ss%2Fword";

    private static readonly OutgoingMail Mail = new("kim@team.example", "Hello", "Text", "<p>HTML</p>");

    [Fact]
    public async Task A_password_is_not_sent_to_a_server_without_TLS_unless_it_is_on_loopback()
    {
        await using var server = await MailServer.Start(new { password = "p@ss/word", hideSTARTTLS = true });
        var onLoopback = MailSettings.Parse($"smtp://{Login}@127.0.0.1:{server.Port}", null);
        var elsewhere = MailSettings.Parse($"smtp://{Login}@mail.example:{server.Port}", null) with { Host = "127.0.0.1" };

        Assert.Equal("The mail server offers no TLS, so the password was not sent.", await Failure(elsewhere));
        Assert.DoesNotContain("user", server.Process.Output);

        await Send(onLoopback);
        Assert.Equal("\"ChatWeb\" <me@team.example>", (await server.Receives(Mail.To)).From);
        Assert.Contains("refused the user and password", await Failure(onLoopback with { Login = new("me", "wrong") }));
        Assert.Contains("wants a user and password", await Failure(onLoopback with { Login = null }));
        Assert.Contains("cannot be reached", await Failure(onLoopback with { Port = ChildProcess.FreePort() }));
    }

    [Fact]
    public async Task STARTTLS_is_used_and_beyond_loopback_only_with_a_certificate_that_is_trusted()
    {
        await using var server = await MailServer.Start(Tls(secure: false));
        var onLoopback = MailSettings.Parse($"smtp://{Login}@127.0.0.1:{server.Port}", null);

        Assert.Contains("could not be reached over TLS", await Failure(onLoopback with { Security = MailSecurity.StartTls }));
        Assert.DoesNotContain("user", server.Process.Output);

        await Send(onLoopback);
        Assert.True((await server.Receives(Mail.To)).Secure);
    }

    [Fact]
    public async Task An_admin_sends_a_test_over_smtps_with_a_private_certificate()
    {
        await using var server = await MailServer.Start(Tls(secure: true));
        await using var site = ChildProcess.ChatWeb(
            ["--urls", "http://127.0.0.1:0", "--data", Folder.Root, $"--Mail:Url=smtps://{Login}@localhost:{server.Port}", .. Installation],
            environment: new() { ["SSL_CERT_FILE"] = Folder["certificate.pem"] });
        var asAda = AsAda.At(await site.Url());

        (await asAda.Post("/admin/notifications?handler=test", ("email", Mail.To))).Is(303);

        Assert.True((await server.Receives(Mail.To)).Secure);
        Assert.DoesNotContain("p@ss", (await asAda.Get("/admin/notifications")).Is(200, $"localhost:{server.Port}").Text + site.Output);
        (await AsGael.At(asAda.Url).Get("/admin/notifications")).Is(403);
    }

    private object Tls(bool secure)
    {
        Certificate.WriteTo(Folder);
        return new
        {
            secure,
            password = "p@ss/word",
            cert = File.ReadAllText(Folder["certificate.pem"]),
            key = File.ReadAllText(Folder["key.pem"])
        };
    }

    private Task Send(MailSettings settings) => new Mailer(settings, Get<PublicUrl>()).Send(Mail, default);

    private async Task<string> Failure(MailSettings settings) => (await Assert.ThrowsAsync<MailException>(() => Send(settings))).Message;
}
