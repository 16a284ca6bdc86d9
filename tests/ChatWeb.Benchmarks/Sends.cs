using System.Text.RegularExpressions;
using ChatWeb.Benchmarks.Tools;
using Npgsql;

namespace ChatWeb.Benchmarks;

/// <summary>200 people send as the composer does, and each gets the rendered message back.</summary>
internal static class Sends
{
    private const int People = 200;
    private const int Rounds = 9;
    private const string Insert =
        "insert into plain (chat, content) values (1, 'a line of text that is about as long as the messages that are sent');";

    private static readonly Wrk Round = new(Connections: 16, Seconds: 1);

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(People, chats: People, "(p - c) % 10 = 0 or c = 1");
        await bench.AddMessages(each: 50);
        await bench.Database.Run("create table plain (id bigint generated always as identity primary key, chat bigint, content text)");
        await File.WriteAllTextAsync(bench.Folder["insert.sql"], Insert);
        var (url, texts) = ((await bench.StartNode()).Url, Prose.Messages(People));

        async Task<double> Send(Wrk wrk, Func<int, int> chatOf)
        {
            var before = await Count(bench);
            var load = await wrk.Run(bench, url, texts.Select((text, i) =>
                new Call($"/chats/{chatOf(i + 1)}/messages", Person: i + 1, $"content={Uri.EscapeDataString(text)}")));

            // Each connection may have had a send under way when this round, or the one before, ended.
            Assert.InRange(await Count(bench) - before, load.Requests, load.Requests + 2 * Round.Connections);
            return load.PerSecond;
        }

        await Send(Wrk.WarmUp(12), person => person);
        await Send(Round with { Seconds = 6 }, person => person);
        var figures = await ResultTable.Interleave(
            Rounds, () => Send(Round, person => person), () => Pgbench(bench), () => Send(Round, _ => 1));
        ResultTable.AtLeast(0.5, "Sends from 16 clients over 200 chats, against pgbench inserts", figures[0], figures[1]);
        ResultTable.AtLeast(0.5, "The same, all in one chat", figures[2], figures[1]);
    }

    private static Task<long> Count(Bench bench) => bench.Database.Find<long>("select count(*) from messages");

    private static async Task<double> Pgbench(Bench bench)
    {
        var server = new NpgsqlConnectionStringBuilder(bench.Seeder.Servers.Postgres);
        string[] load = ["-n", "-Mprepared", $"-c{Round.Connections}", $"-T{Round.Seconds}", "-f", bench.Folder["insert.sql"]];
        var output = await new ChildProcess(
            ChildProcess.Installed("pgbench"), [.. load, "-h", server.Host, "-U", server.Username, server.Database])
            .Success();
        return double.Parse(Regex.Match(output, @"tps = ([\d.]+)").Groups[1].Value);
    }
}
