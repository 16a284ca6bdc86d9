using System.Text.RegularExpressions;
using Npgsql;

namespace ChatWeb.Benchmarks;

internal static class Sends
{
    private const int Clients = 16;

    public static async Task Run(Bench bench)
    {
        await bench.AddTeam(people: 200, chats: 200, "(p + c) % 10 = 0 or c = 1");
        await bench.AddMessages(each: 50);
        await bench.Database.Run("create table plain (id bigint generated always as identity primary key, chat bigint, content text)");
        await File.WriteAllTextAsync(bench.Folder["insert.sql"], "insert into plain (chat, content) values (1, 'a line of text that is about as long as the messages that are sent');");
        var (url, texts) = ((await bench.StartNode()).Url, Prose.Messages(200));

        async Task<double> Send(Func<int, int> chatOf)
        {
            var before = await Count(bench);
            var calls = Enumerable.Range(1, 200).Select(person => new Call($"/chats/{chatOf(person)}/messages", person, $"content={Uri.EscapeDataString(texts[person - 1])}"));
            var load = await Wrk.Run(bench, url, calls, Clients);
            Assert.InRange(await Count(bench) - before, load.Requests, load.Requests + 2 * Clients);
            return load.PerSecond;
        }

        Task<double> Spread() => Send(person => person == 200 ? 200 : 200 - person);
        // The compiler takes some seconds of load to reach its last tier.
        await Table.Interleave(6, Spread);
        var figures = await Table.Interleave(5, () => Pgbench(bench), Spread, () => Send(_ => 1));
        Table.AtLeast(0.3, "Sends from 16 clients over 200 chats, against pgbench inserts", figures[1], figures[0]);
        Table.AtLeast(0.3, "The same, all in one chat", figures[2], figures[0]);
    }

    private static Task<long> Count(Bench bench) => bench.Database.Find<long>("select count(*) from messages");

    private static async Task<double> Pgbench(Bench bench)
    {
        var server = new NpgsqlConnectionStringBuilder(bench.Seeder.Servers.Postgres);
        string[] arguments = ["-n", "-Mprepared", $"-c{Clients}", $"-T{Wrk.Seconds}", "-f", bench.Folder["insert.sql"], "-h", server.Host, "-U", server.Username, server.Database];
        return double.Parse(Regex.Match(await new Child(Child.Installed("pgbench"), arguments).Success(), @"tps = ([\d.]+)").Groups[1].Value);
    }
}
