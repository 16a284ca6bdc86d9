using ChatWeb.Core.Backup;
using ChatWeb.Core.Files;
using Dapper;
using Npgsql;

namespace ChatWeb.Tests.RealServers;

[Trait("Category", "Slow")]
public class PostgresTests : SiteTest
{
    private NpgsqlConnectionStringBuilder Server => new(Postgres);

    [Theory]
    [InlineData("postgres://chatweb@{escaped}/{database}?target_session_attrs=read-write&keepalives=0&gssencmode=disable")]
    [InlineData("postgres://chatweb@127.0.0.1:{port}/{database}?keepalives=1&keepalives_idle=30&keepalives_interval=5&gssencmode=prefer")]
    [InlineData("postgresql://chatweb@127.0.0.1:{closed},127.0.0.1:{port}/{database}?target_session_attrs=read-write")]
    [InlineData("host={folder} port=5432 user=chatweb password='a b' dbname={database} keepalives=1 keepalives_idle=30")]
    [InlineData("host=127.0.0.1,{folder} port={closed},5432 user=chatweb dbname={database} target_session_attrs=primary")]
    public async Task A_string_that_psql_connects_with_serves_the_site(string form)
    {
        using var tcp = ProxyToPostgres();
        var setting = form.Replace("{escaped}", Uri.EscapeDataString(Server.Host)).Replace("{folder}", Server.Host)
            .Replace("{database}", Server.Database).Replace("{port}", $"{tcp.Port}").Replace("{closed}", $"{ChildProcess.FreePort()}");
        await new ChildProcess(ChildProcess.Installed("psql"), [setting, "--command", "select from people"]).Success();

        var gael = AsGael.At((await StartNode($"--ConnectionStrings:Postgres={setting}")).Url);

        (await gael.Api("POST", $"/chats/{General}/messages", new { content = "through" })).Is(201);
    }

    [Fact]
    public async Task Among_several_hosts_none_is_taken_that_cannot_write()
    {
        using TcpProxy one = ProxyToPostgres(), two = ProxyToPostgres();
        await Get<Database>().Run($"alter database {Server.Database} set default_transaction_read_only = on");
        var setting = $"postgres://chatweb@127.0.0.1:{one.Port},127.0.0.1:{two.Port}/{Server.Database}";

        var error = await Assert.ThrowsAsync<NpgsqlException>(() => StartNode($"--ConnectionStrings:Postgres={setting}"));

        Assert.Contains("No suitable host", error.Message);
    }

    [Fact]
    public async Task A_Turkish_locale_does_not_come_between_a_person_and_their_username()
    {
        var node = await StartNode($"--ConnectionStrings:Postgres={await SharedServers.Current.NewDatabase(SharedServers.Turkish)}");
        var (ilker, ada) = (await node.AddPerson("Ilker"), await node.AddPerson("ada"));
        var chat = await node.Get<ChatCreator>().CreateGroup(ada, ChatKind.Open, "Istanbul", [await node.Get<People>().Get("ilker")]);
        await node.Get<MessageSender>().Send(new(chat, ada.Id, "IMPORTANT for @Ilker"));

        var browser = new Client(node.Url);
        (await browser.Post("/sign-in", ("username", "Ilker"), ("password", Node.Password))).Is(303);

        (await browser.Get("/mentions")).Is(200, "IMPORTANT");
        (await browser.Get("/search?q=important")).Is(200, "IMPORTANT");
        await Assert.ThrowsAsync<PostgresException>(() => node.AddPerson(ilker.Username.ToLowerInvariant()));
    }

    [Fact]
    public async Task A_snapshot_outlasts_the_timeouts_of_a_hosted_database()
    {
        await Get<Database>().Run($"""
            alter database {Server.Database} set idle_in_transaction_session_timeout = 400;
            alter database {Server.Database} set statement_timeout = 400
            """);
        await using var hosted = NpgsqlDataSource.Create(Postgres);
        var database = new Database(hosted, new());
        var runs = 0;

        var people = await SnapshotZip.Write(database, Folder["slow.zip"], async (snapshot, _) =>
        {
            // A transaction that starts later and is idle meanwhile shows that the timeout has had its chance.
            await using var idle = await hosted.OpenConnectionAsync();
            await idle.ExecuteAsync("begin;");
            await Assert.ThrowsAnyAsync<NpgsqlException>(() => idle.WaitAsync(Wait.Timeout));
            runs++;
            return await snapshot.Find<int>("select count(*)::int from people, pg_sleep(0.5)");
        });

        Assert.Equal((3, 1), (people, runs));
    }

    [Theory]
    [InlineData("select pg_advisory_lock(hashtext('chatweb migrations'))", "token", "create", "ada")]
    [InlineData("select pg_advisory_lock(hashtext('chatweb uploads'))", "backup", "{zip}")]
    [InlineData("begin; lock table webhooks in share mode", "restore", "{zip}", "--force")]
    public async Task A_command_that_waits_for_a_lock_says_who_holds_it_and_then_goes_on(string locking, params string[] arguments)
    {
        await Get<BackupWriter>().Write(Folder["backup.zip"]);
        await using var holder = new NpgsqlConnection($"{Postgres};Pooling=false;Application Name=forgetful");
        await holder.OpenAsync();
        await holder.ExecuteAsync(locking);

        await using var command = Command([.. arguments.Select(each => each.Replace("{zip}", Folder["backup.zip"]))]);

        await command.WaitForOutput($@"Waiting for a lock that PostgreSQL's process {holder.ProcessID} \(forgetful\) holds");
        await holder.CloseAsync();
        await command.Success();
    }
}
