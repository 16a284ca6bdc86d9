using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace ChatWeb.Tests.RealServers;

/// <summary>Runs the very text that the docs show, with only its addresses changed.</summary>
[Trait("Category", "Extras")]
public class DocumentedProxyTests() : SiteTest("--Proxies=127.0.0.1")
{
    private readonly int port = ChildProcess.FreePort();

    private string Upstream => new Uri(Node.Url).Authority;

    [Fact]
    public async Task The_nginx_snippet_carries_every_kind_of_request()
    {
        var snippet = Repository.Snippet("https.md", "nginx").Replace("127.0.0.1:5000", Upstream);
        await using var nginx = await Nginx.Start(Folder, port, $"server {{ listen 127.0.0.1:{port}; {snippet} }}");

        await EverythingWorks(AsAda.At($"http://127.0.0.1:{port}"));
        await APutWithNoLengthWorks(port);
        await ABotsSocketWorks();
    }

    [Fact]
    public async Task The_compose_files_nginx_works_alone()
    {
        await using var nginx = await ComposeNginx(port);

        await EverythingWorks(AsAda.At($"http://127.0.0.1:{port}"));
        await APutWithNoLengthWorks(port);
        await ABotsSocketWorks();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Behind_Caddy_cookies_are_secure_links_are_https_and_each_address_has_its_own_sign_in_limit(bool withCompose)
    {
        var inner = ChildProcess.FreePort();
        await using var nginx = withCompose ? await ComposeNginx(inner) : null;
        await using var caddy = await Caddy(withCompose ? $"127.0.0.1:{inner}" : Upstream);
        var (ada, guesser) = (OverHttps("127.0.0.2"), OverHttps("127.0.0.3"));

        for (var i = 0; i < PasswordVerifier.MaxAttemptsPerUsername; i++)
            (await guesser.Post("/sign-in", ("username", "ada"), ("password", "wrong"))).Is(401);
        (await guesser.Post("/sign-in", ("username", "ada"), ("password", "wrong"))).Is(429);
        var signIn = (await ada.Post("/sign-in", ("username", "ada"), ("password", Node.Password))).Is(303);

        Assert.All(signIn.Http.Headers.GetValues("Set-Cookie"), cookie => Assert.Contains("; secure", cookie));
        await EverythingWorks(ada);
    }

    private async Task EverythingWorks(Client ada)
    {
        using var stream = await ada.Listen($"?chat={General}");
        await stream.Until("ready");

        var file = (await ada.Upload(General, "large", new byte[3 << 20], "with a file")).Is(200).Attribute(".file", "href");

        await stream.Until("with a file");
        Assert.Equal(3 << 20, (await ada.Get(file)).Is(200).Text.Length);
        Assert.StartsWith($"{ada.Url}/welcome/", (await ada.Post("/admin/people?handler=invite")).Attribute(".secret input", "value"));
    }

    private async Task ABotsSocketWorks()
    {
        await using var bot = await (await AddBot()).Start($"http://127.0.0.1:{port}");
        await SendMessage("through");
        await bot.Receives("message through");
    }

    // HttpClient would add a Content-Length. curl does not.
    private async Task APutWithNoLengthWorks(int to) => Assert.Equal("204", await new ChildProcess(
        ChildProcess.Installed("curl"),
        ["-s", "--noproxy", "*", "-w", "%{http_code}", "-X", "PUT", "-H", $"Authorization: Bearer {AsAda.Token}",
            $"http://127.0.0.1:{to}/api/chats/{General}/members/mei"]).Success());

    private async Task<ChildProcess> ComposeNginx(int on)
    {
        var compose = await File.ReadAllTextAsync(Repository.PathOf("docs/compose.yaml"));
        var site = Regex.Match(compose, @"content: \|\n((?: .*\n)+)").Groups[1].Value.Replace("$$", "$");
        site = Regex.Replace(site, "(one|two):8080", Upstream).Replace("listen 8080", $"listen 127.0.0.1:{on}");
        return await Nginx.Start(Folder, on, site);
    }

    private async Task<ChildProcess> Caddy(string upstream)
    {
        var site = Repository.Snippet("https.md", "caddyfile")
            .Replace("chat.example.com {", $"localhost:{port} {{\n tls internal\n bind 127.0.0.1").Replace("127.0.0.1:5000", upstream);
        await File.WriteAllTextAsync(
            Folder["Caddyfile"], $"{{\n admin off\n skip_install_trust\n auto_https disable_redirects\n}}\n{site}");
        var caddy = new ChildProcess(
            ChildProcess.Installed("caddy"),
            ["run", "--config", Folder["Caddyfile"]],
            environment: new() { ["XDG_DATA_HOME"] = Folder.Root, ["XDG_CONFIG_HOME"] = Folder.Root });
        await Wait.Until(async () => await Record.ExceptionAsync(() => OverHttps("127.0.0.2").Get("/")) is null);
        return caddy;
    }

    /// <summary>A visitor who trusts only Caddy's authority, and comes from another loopback address than the proxies.</summary>
    private Client OverHttps(string from) => new($"https://localhost:{port}", token: AsAda.Token, adjust: handler =>
    {
        handler.SslOptions.CertificateChainPolicy = new()
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            CustomTrustStore = { X509CertificateLoader.LoadCertificateFromFile(Folder["caddy/pki/authorities/local/root.crt"]) },
        };
        handler.ConnectCallback = async (_, cancel) =>
        {
            var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(new IPEndPoint(IPAddress.Parse(from), 0));
            await socket.ConnectAsync(IPAddress.Loopback, port, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        };
    });
}
