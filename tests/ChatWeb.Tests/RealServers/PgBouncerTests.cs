using Npgsql;

namespace ChatWeb.Tests.RealServers;

/// <summary>In transaction mode, with two server connections that it hands out in turn.</summary>
[Trait("Category", "Extras")]
public class PgBouncerTests : SiteTest
{
    private readonly int port = ChildProcess.FreePort();
    private ChildProcess bouncer;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await File.WriteAllTextAsync(Folder["users.txt"], "\"chatweb\" \"\"\n");
        await File.WriteAllTextAsync(Folder["pgbouncer.ini"], $"""
            [databases]
            * = host={new NpgsqlConnectionStringBuilder(Postgres).Host} user=chatweb
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = trust
            auth_file = {Folder["users.txt"]}
            pool_mode = transaction
            default_pool_size = 2
            server_round_robin = 1
            """);
        string[] user = Environment.IsPrivilegedProcess ? ["--user", "postgres"] : [];
        bouncer = new(ChildProcess.Installed("pgbouncer"), [.. user, Folder["pgbouncer.ini"]]);
        await bouncer.WaitForOutput("process up");
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await bouncer.Stop("KILL");
    }

    [Fact]
    public async Task Nodes_migrate_together_serve_and_leave_no_lock_for_a_later_command()
    {
        var postgres = await SharedServers.Current.NewDatabase();
        var setting = Through(postgres, "?pgbouncer=true");
        await using ChildProcess one = Serve(setting), two = Serve(setting), three = Serve(setting);
        await Task.WhenAll(one.Url(), two.Url(), three.Url());

        await Command("restore", Release.V1_0.Backup, setting).Success();
        var answers = await Traffic(new(await one.Url(), token: "released-token"), new(1));
        await Command("backup", Folder["backup.zip"], setting).Success();

        Assert.All(answers, response => response.Is(201));
        Assert.DoesNotContain("pgbouncer", one.Output);
        // The nodes' background work takes short locks of its own. One that was left on a pooled connection would never go.
        await Wait.Until(async () => await Get<Database>().List<int>("""
            select pid from pg_locks l join pg_database d on d.oid = l.database
            where datname = @Database and locktype = 'advisory' and mode = 'ExclusiveLock'
            """, new { new NpgsqlConnectionStringBuilder(postgres).Database }) is []);
    }

    [Fact]
    public async Task Without_the_flag_it_is_found_out_and_the_flag_is_named()
    {
        await using var site = Serve(Through(Postgres));

        var answers = await Traffic(AsGael.At(await site.Url()), General);

        Assert.All(answers, response => response.Is(201));
        Assert.Contains("Add pgbouncer=true to ConnectionStrings:Postgres", site.Output);
    }

    [Fact]
    public async Task With_prepared_statements_forced_on_the_error_names_the_cure()
    {
        await using var source = NpgsqlDataSource.Create(
            PostgresConnectionString.Parse(Through(Postgres, "?pgbouncer=false").Split('=', 2)[1]));
        var database = new Database(source, new());

        var error = await Assert.ThrowsAsync<PostgresException>(async () =>
        {
            // While one server connection is held, the statement must go to the other.
            for (var i = 0; i < 20; i++)
                await database.InTransaction(_ => database.Find<int>("select 1"));
            await database.InTransaction(async held => await held.Find<int>("select 2") + await database.Find<int>("select 1"));
            await database.InTransaction(async held => await held.Find<int>("select 1") + await database.Find<int>("select 1"));
        });

        Assert.True(Database.IsOutage(error));
        Assert.Contains("put pgbouncer=true in ConnectionStrings:Postgres", Database.Explain(error));
    }

    private static Task<TestResponse[]> Traffic(Client client, ChatId chat) => Task.WhenAll(Numbered(1, 60).Select(async content =>
    {
        (await client.Api("GET", $"/chats/{chat}")).Is(200);
        return await client.Api("POST", $"/chats/{chat}/messages", new { content });
    }));

    private ChildProcess Serve(string setting) => Command("serve", "--urls", "http://127.0.0.1:0", setting);

    private string Through(string postgres, string query = "") =>
        $"--ConnectionStrings:Postgres=postgres://chatweb@127.0.0.1:{port}/{new NpgsqlConnectionStringBuilder(postgres).Database}{query}";
}
