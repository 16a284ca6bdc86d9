using System.Diagnostics;
using ChatWeb.Benchmarks.Tools;
using Dapper;
using Npgsql;

namespace ChatWeb.Benchmarks;

/// <summary>A database of version 1.0 with a million messages is upgraded: once straight through, and once killed twice.</summary>
internal static class Upgrade
{
    private const string Everything =
        "select sum(hashtext(concat_ws(' ', id, chat_id, sender_id, created, content, reply_to))) from messages";

    public static async Task Run(Bench bench)
    {
        var whole = await NewDatabase(bench, "whole", "template0");
        await Release.V1_0.Fill(whole, """
            insert into people (username, name) select 'person' || p, 'Person ' || p from generate_series(1, 100) p;
            insert into chats (kind, name) select 'Open', 'Chat ' || c from generate_series(1, 20) c;
            insert into members (person_id, chat_id, read) select p.id, c.id, 0 from people p, chats c;
            insert into messages (chat_id, sender_id, created, changed, content, words, reply_to, thread_id)
            select 1 + i % 20, 1 + i % 97, i, i, content, words, parent, parent
            from generate_series(1, 1000000) i cross join lateral (select case when i % 9 = 0 and i > 20 then i - 20 end) r (parent)
            join (select n, content, strip(to_tsvector('simple', content)) from unnest(@texts) with ordinality t (content, n) offset 0)
                t (n, content, words) on n = 1 + i % 5003 order by i;
            insert into reactions select id, '👍', 1, created from messages where id % 20 = 0;
            insert into mentions select id, 1, chat_id, created from messages where id % 50 = 0;
            analyze
            """, new { texts = Prose.Messages(5003) });
        var killed = await NewDatabase(bench, "killed", "whole");
        var before = await Find(whole, Everything);

        var clock = Stopwatch.StartNew();
        var node = Start(bench, whole);
        await Until(node, "Updating the search index");
        ResultTable.Note("Upgrading 1,000,000 messages from 1.0: the tables", clock.Elapsed.TotalSeconds, " s");
        await Until(node, "running at");
        ResultTable.Note("The same until the site serves, with the search index", clock.Elapsed.TotalSeconds, " s");
        await node.Stop();

        foreach (var moment in new[] { "step 12 of", "search index: 5", "running at" })
        {
            await Until(node = Start(bench, killed), moment);
            await node.Stop("KILL");
        }
        const string Index = "select sum(hashtext(id || words::text)) from messages";
        Assert.Equal((before, before), (await Find(whole, Everything), await Find(killed, Everything)));
        Assert.Equal(await Find(whole, Index), await Find(killed, Index));
    }

    private static ChildProcess Start(Bench bench, string postgres) =>
        bench.Own(
            ChildProcess.ChatWeb("--data", bench.Folder.Root, "--urls", "http://127.0.0.1:0", $"--ConnectionStrings:Postgres={postgres}"));

    private static async Task Until(ChildProcess node, string words)
    {
        for (var clock = Stopwatch.StartNew(); !node.Output.Contains(words, StringComparison.Ordinal); await Task.Delay(100))
            Assert.True(clock.Elapsed.TotalMinutes < 15 && !node.Output.Contains("chatweb: ", StringComparison.Ordinal), node.Output);
    }

    private static async Task<string> NewDatabase(Bench bench, string name, string template)
    {
        await Find(bench.Seeder.Servers.Postgres, $"create database {name} template {template}");
        return new NpgsqlConnectionStringBuilder(bench.Seeder.Servers.Postgres) { Database = name }.ToString();
    }

    private static async Task<long> Find(string postgres, string sql)
    {
        await using var connection = new NpgsqlConnection(Database.Unpooled(postgres));
        return await connection.ExecuteScalarAsync<long>(sql, commandTimeout: 0);
    }
}
