using System.Text.Json;
using ChatWeb.Core.Backup;
using Dapper;
using Npgsql;

namespace ChatWeb.Tests.Upgrades;

/// <summary>The quick form of an upgrade. The browser tests have one with the real version 1.0.</summary>
public class UpgradeTests : SiteTest
{
    private const string Rows = """
        insert into people (username, name) values ('dan', 'Dan');
        insert into chats (kind, name) values ('Open', 'General');
        insert into members values (1, 1, 0);
        insert into messages (chat_id, sender_id, created, changed, content, words)
        select 1, 1, n, n, 'number ' || n, '' from generate_series(1, 100) n
        """;

    [Theory]
    [InlineData("1.0")]
    [InlineData("1.1")]
    public async Task The_calls_of_a_released_version_give_the_answers_that_it_gave_for_the_same_data(string version)
    {
        var (node, release) = (await StartEmptyInstallation(), Release.Named(version));
        var answers = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(await File.ReadAllTextAsync(release.Answers));

        await node.Get<BackupRestorer>().Restore(release.Backup, overwrite: false);

        foreach (var (path, then) in answers)
            Release.AssertCompatible(then, (await new Client(node.Url, token: "released-token").Api("GET", path)).Json, path);
    }

    [Fact]
    public async Task An_upgrade_that_is_killed_halfway_has_changed_nothing_and_the_next_start_does_it_all()
    {
        var postgres = await SharedServers.Current.NewDatabase();
        await Release.V1_0.Fill(postgres, Rows);
        await using var connection = new NpgsqlConnection(postgres);
        await connection.OpenAsync();

        await using (await connection.BeginTransactionAsync())
        {
            await connection.ExecuteAsync("lock table files");
            await using var killed = Command($"--ConnectionStrings:Postgres={postgres}", "--urls", "http://127.0.0.1:0");
            await killed.WaitForOutput(@"(?s)Upgrading the database: step 2 of \d+.*Waiting for a lock");
            await killed.Stop("KILL");
        }

        Assert.Equal(["0001_schema.sql"], await connection.QueryAsync<string>("select scriptname from schemaversions"));
        var node = await StartNode($"--ConnectionStrings:Postgres={postgres}");
        var dan = await node.ClientOf(await node.Get<Core.Accounts.People>().Get("dan"));
        Assert.Equal(100, (await dan.Api("GET", "/search?q=number&limit=200")).Json.GetProperty("messages").GetArrayLength());
    }

    [Fact]
    public async Task What_version_1_0_asks_before_each_request_and_its_send_are_both_refused()
    {
        var read = await Assert.ThrowsAsync<PostgresException>(() =>
            Get<Database>().Run("select id, epoch, revocations, ttl_seconds from installation"));
        var send = await Assert.ThrowsAsync<PostgresException>(() =>
            Get<Database>().Run("insert into messages (chat_id, sender_id, created, changed, content, words) values (1, 1, 1, 1, '', '')"));

        Assert.True(read.IsTransient);
        Assert.Contains("A newer ChatWeb", read.MessageText);
        Assert.Equal("format", send.ColumnName);
    }

    [Fact]
    public async Task A_node_stops_when_a_newer_one_has_migrated_its_database()
    {
        await using var node = Command("--urls", "http://127.0.0.1:0");
        await node.Url();

        await Get<Database>().Run("insert into schemaversions (scriptname, applied) values ('9999_later.sql', now())");

        Assert.Contains("A newer ChatWeb", await node.Success());
    }
}
