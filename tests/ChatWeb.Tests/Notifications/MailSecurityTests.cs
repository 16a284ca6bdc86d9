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

    [Theory]
    [InlineData(false, null, "127.0.0.1", "comes from CN=Team CA, which is not trusted")]
    [InlineData(false, "authority.pem", "localhost", "but Mail:Url names localhost")]
    [InlineData(true, "authority.pem", "127.0.0.1", "Its certificate expired on")]
    [InlineData(false, "authority.pem", "127.0.0.1", null)]
    [InlineData(false, "certificate.pem", "localhost", null)]
    public async Task A_password_waits_for_a_certificate_that_is_trusted_and_its_fault_is_named(
        bool isExpired, string? trusted, string host, string? fault)
    {
        Certificate.WriteIssuedTo(Folder, isExpired);
        await using var server = await MailServer.Start(Tls(secure: false));
        var settings = MailSettings.Parse($"smtp://{Login}@mail.example:{server.Port}", null, trusted is null ? null : Folder[trusted]);

        var failure = await Record.ExceptionAsync(() => Send(settings with { Host = host }));

        Assert.Equal(fault is null, failure is null);
        Assert.Contains(fault ?? "", failure?.Message ?? "");
        if (fault is null)
            Assert.True((await server.Receives(Mail.To)).Secure);
        else
            Assert.DoesNotContain("user", server.Process.Output);
    }

    [Fact]
    public async Task Without_a_password_any_certificate_will_do_unless_one_is_named()
    {
        Certificate.WriteIssuedTo(Folder);
        await using var server = await MailServer.Start();
        await using var withTls = await MailServer.Start(new { });

        await Send(MailSettings.Parse($"smtp://mail.example:{withTls.Port}", null) with { Host = "127.0.0.1" });

        Assert.True((await withTls.Receives(Mail.To)).Secure);
        Assert.Contains("offers no TLS", await Failure(MailSettings.Parse($"smtp://127.0.0.1:{server.Port}", null, Folder["authority.pem"])));
    }

    [Theory]
    [InlineData("XOAUTH2", "", "takes no password")]
    [InlineData("LOGIN", "5.7.139 Authentication unsuccessful, basic authentication is disabled.", "has passwords turned off")]
    [InlineData("LOGIN", "5.7.30 Basic authentication is not supported for Client Submission.", "has passwords turned off")]
    public async Task A_server_with_passwords_turned_off_is_not_called_unreachable(string method, string wrongPassword, string cause)
    {
        await using var server = await MailServer.Start(
            new { password = "none works", wrongPassword, authMethods = new[] { method }, hideSTARTTLS = true });

        Assert.Matches($"{cause}.* connector", await Failure(MailSettings.Parse($"smtp://{Login}@127.0.0.1:{server.Port}", null)));
    }

    [Theory]
    [InlineData(null, "\"R&D, Zürich\" <chatweb@localhost>")]
    [InlineData("chat@team.example", "\"R&D, Zürich\" <chat@team.example>")]
    [InlineData("Robot <chat@team.example>", "\"Robot\" <chat@team.example>")]
    public async Task Mail_comes_from_the_sites_name_unless_the_setting_has_one(string? from, string expected)
    {
        await using var server = await MailServer.Start();
        await Get<SiteSettings>().Rename(Ada, "R&D, Zürich");

        await Send(MailSettings.Parse($"smtp://127.0.0.1:{server.Port}", from));

        Assert.Equal(expected, (await server.Receives(Mail.To)).From);
    }

    private object Tls(bool secure)
    {
        if (!File.Exists(Folder["certificate.pem"]))
            Certificate.WriteTo(Folder);
        return new
        {
            secure,
            password = "p@ss/word",
            cert = File.ReadAllText(Folder["certificate.pem"]),
            key = File.ReadAllText(Folder["key.pem"])
        };
    }

    private Task Send(MailSettings settings) => new Mailer(settings, Get<PublicUrl>(), Get<Database>()).Send(Mail, default);

    private async Task<string> Failure(MailSettings settings) => (await Assert.ThrowsAsync<MailException>(() => Send(settings))).Message;
}
