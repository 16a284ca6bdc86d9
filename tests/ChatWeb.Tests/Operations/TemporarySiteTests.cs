using ChatWeb.Core.LocalServers;

namespace ChatWeb.Tests.Operations;

public class TemporarySiteTests : SiteTest
{
    [Theory]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public async Task It_prints_its_URL_and_token_first_leaves_a_real_site_alone_and_is_gone_when_it_stops(string signal)
    {
        await using var server = Start("--urls", "http://localhost:0", "--PathBase=/chat", "--Logging:LogLevel:Microsoft=Information");
        var site = await Ready(server);
        var admin = new Client(site.Url, token: site.Token);

        (await admin.Api("POST", "/admin/people", new { username = "kim" })).Is(201);

        Assert.StartsWith("{\"url\":", server.Output);
        Assert.Equal(2, (await admin.Api("GET", "/admin/people")).Json.GetProperty("people").GetArrayLength());
        Assert.Equal(3, await Get<Database>().Find<long>("select count(*) from people"));
        var postgres = await PostgresOf(site);
        Assert.Equal(0, await server.Stop(signal));
        Assert.Empty(Directory.GetDirectories(Folder.Root, "chatweb-*"));
        await Ends(postgres);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task One_that_was_killed_is_removed_by_the_next_which_leaves_a_running_one_alone()
    {
        await using ChildProcess killed = Start(), running = Start();
        var (dead, alive) = (await Ready(killed), await Ready(running));
        var postgres = await PostgresOf(dead);
        await killed.Stop("KILL");
        var halfRemoved = Directory.CreateDirectory(Folder["chatweb-temporary-half/postgres/cluster/base"]);
        await File.WriteAllTextAsync(Folder["chatweb-temporary-half/owner.lock"], "");

        await using var next = Start();
        await Ready(next);

        Assert.False(Directory.Exists(dead.Data) || Directory.Exists(halfRemoved.FullName));
        await Ends(postgres);
        (await new Client(alive.Url, token: alive.Token).Api("GET", "/me")).Is(200);
    }

    [Theory]
    [InlineData("--data=elsewhere", "no --data")]
    [InlineData("--ConnectionStrings:Postgres=host=db", "no ConnectionStrings:Postgres")]
    public async Task It_refuses_another_sites_data(string argument, string reason)
    {
        var (code, output) = await ChildProcess.ChatWeb("serve", "--temporary", argument).Exit();

        Assert.Equal((1, true), (code, output.Contains(reason)));
    }

    // Under nohup, a child would inherit that SIGHUP is ignored.
    private static string[] HearingHangUp => OperatingSystem.IsLinux() ? ["env", "--default-signal=HUP"] : [];

    private static async Task<Announcement> Ready(ChildProcess server)
    {
        await server.WaitForOutput("token");
        return server.Lines<Announcement>().Single();
    }

    private static async Task<string> PostgresOf(Announcement site) =>
        (await File.ReadAllLinesAsync(Path.Combine(site.Data, "postgres/cluster/postmaster.pid")))[0];

    private static Task Ends(string processId) =>
        Wait.Until(async () => (await new ExternalProgram("ps").Try("-o", "stat=", "-p", processId)).Output is "" or ['Z', ..]);

    /// <summary>With a real site in its environment, and only its standard output.</summary>
    private ChildProcess Start(params string[] more) => new(
        "sh", ["-c", "exec \"$@\" 2>/dev/null", "sh", .. HearingHangUp, ChildProcess.Dotnet, ChildProcess.ChatWebDll, "serve", "--temporary", .. more],
        environment: new() { ["TMPDIR"] = Folder.Root, ["ConnectionStrings__Postgres"] = Postgres });

    private sealed record Announcement(string Url, string Token, string Data);
}
