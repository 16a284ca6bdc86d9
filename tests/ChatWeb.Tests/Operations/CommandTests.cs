using ChatWeb.Core.LocalServers;

namespace ChatWeb.Tests.Operations;

/// <summary>The real program, with no connection strings.</summary>
public sealed class CommandTests : IDisposable
{
    private readonly TestFolder folder = new();

    private string[] Data => ["--data", folder["data"]];

    private string[] Serve => [.. Data, "--urls", "http://127.0.0.1:0"];

    public void Dispose() => folder.Dispose();

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Private_servers_are_shared_with_commands_survive_a_kill_and_stop_with_the_site()
    {
        await using var first = ChildProcess.ChatWeb(Serve);
        (await new Client(await first.Url()).Get(await first.WaitForOutput(@"one-time link: (\S+)"))).Is(200, "Create the admin");
        await ChildProcess.ChatWeb(["user", "add", "root", "--admin", .. Data], $"{Node.Password}\r\n").Success();
        await ChildProcess.ChatWeb(["user", "password", "root", .. Data], "another password").Success();
        var token = await ChildProcess.ChatWeb(["token", "create", "ROOT", .. Data]).Success();
        var browser = new Client(await first.Url(), token: token);
        var signIn = (await browser.Post("/sign-in", ("username", "root"), ("password", "another password"))).Is(303).Header("Set-Cookie");
        (await browser.Api("GET", "/chats")).Is(200);
        Assert.All((string[])["postgres-socket", "redis-socket"], name =>
            Assert.Equal(DataFolder.OwnerOnly, File.GetUnixFileMode(folder[$"data/{name}"])));

        await first.Stop("KILL");
        await using var second = ChildProcess.ChatWeb(Serve);
        var again = new Client(await second.Url(), System.Text.RegularExpressions.Regex.Match(signIn, "chatweb=([^;]+)").Groups[1].Value);
        using var stream = await again.Listen();
        await stream.Until("ready");

        Assert.Equal(0, await second.Stop());
        Assert.Empty(Directory.GetFiles(folder["data/postgres-socket"]).Concat(Directory.GetFiles(folder["data/redis-socket"])));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Without_a_Redis_program_it_says_so_and_the_demo_still_works()
    {
        Directory.CreateDirectory(folder["bin"]);
        foreach (var tool in new[] { "id", "chown", "test" })
            File.CreateSymbolicLink(folder[$"bin/{tool}"], ChildProcess.Installed(tool));
        await using var site = new ChildProcess(
            ExternalProgram.Find("dotnet").Path,
            [ChildProcess.ChatWebDll, "serve", "--demo", .. Serve],
            environment: new() { ["PATH"] = folder["bin"] });

        var browser = new Client(await site.Url());
        (await browser.Post("/sign-in", ("username", "ada"), ("password", await site.WaitForOutput(@"the password (\S+)")))).Is(303);

        Assert.Contains("runs without it", site.Output);
        Assert.Equal(4, (await browser.Get("/")).Texts(".row").Length);
        (await browser.Get("/health/ready")).Is(200, "degraded");
    }

    [Theory]
    [InlineData("--Cache:Inbox=30", "Cache:Inbox is '30', but it must be a duration as hh:mm:ss")]
    [InlineData("--Cache:MemoryMegabytes=-1", "Cache:MemoryMegabytes is '-1', but it must be a whole number")]
    [InlineData("--Cache:Mesages=00:01:00", "Cache:Mesages is not a setting")]
    [InlineData("--Files:Foldr=/srv", "Files:Foldr is not a setting")]
    [InlineData("--Files:S3:Buckit=chat", "Files:S3:Buckit is not a setting")]
    [InlineData("--Files:S3:SecretKey=hunter2", "Files:S3:Url is missing")]
    [InlineData("--Files:S3:Url=s3://key:hunter2@chat", "Files:S3:Url must be the server's address alone")]
    [InlineData("--Cache:Inbox:0=00:01:00", "Cache:Inbox takes one value")]
    [InlineData("--Mail:Url=smtp://me:hunter2/x@mail", "Mail:Url must be as smtp://user:password@host:587")]
    [InlineData("--Oidc:Domain=team.example", "Oidc:Domain is not a setting")]
    [InlineData("--Oidc:Only=true", "Oidc:Only would leave no way to sign in")]
    [InlineData("--Outbound:Alow=10.0.0.0/8", "Outbound:Alow is not a setting")]
    [InlineData("--PublicUrl=chat.example", "PublicUrl is 'chat.example', but it must be the site's address")]
    [InlineData("--Proxies:0=nginx", "Proxies is 'nginx', but it must be addresses or networks")]
    [InlineData("--ConnectionStrings:Postgres=mysql://user:hunter2@db", "ConnectionStrings:Postgres must look like postgres://")]
    public async Task A_bad_setting_stops_start_up_with_its_name_and_form(string setting, string reason)
    {
        var (code, output) = await ChildProcess.ChatWeb([.. Serve, setting]).Exit();

        Assert.Equal(1, code);
        Assert.StartsWith($"chatweb: {reason}", output);
        Assert.DoesNotContain("hunter2", output);
    }

    [Fact]
    public async Task A_lock_left_by_a_crash_does_not_stop_a_start_when_another_program_has_its_process_id()
    {
        await (await Servers.Open(new(folder["data"]), null, "unused")).DisposeAsync();
        using var other = System.Diagnostics.Process.Start(new System.Diagnostics.ProcessStartInfo("sleep", "60")
        {
            UserName = Environment.IsPrivilegedProcess ? "postgres" : null,
            WorkingDirectory = "/",
        });
        await File.WriteAllTextAsync(folder["data/postgres/cluster/postmaster.pid"], $"{other.Id}\n");

        await using var servers = await Servers.Open(new(folder["data"]), null, "unused");

        other.Kill();
        await using var connection = new Npgsql.NpgsqlConnection(servers.Postgres);
        Assert.Equal(1, await Dapper.SqlMapper.ExecuteScalarAsync<int>(connection, "select 1"));
    }

    [Fact]
    public async Task A_cluster_made_by_another_PostgreSQL_is_explained()
    {
        await File.WriteAllTextAsync(
            Path.Combine(Directory.CreateDirectory(folder["data/postgres/cluster"]).FullName, "PG_VERSION"), "9\n");

        var (code, output) = await ChildProcess.ChatWeb(Serve).Exit();

        Assert.Equal(1, code);
        Assert.Contains("was made by PostgreSQL 9", output);
    }
}
