using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using ChatWeb.Caching.Redis;
using ChatWeb.Tests.Live;
using ChatWeb.Tests.Operations;

namespace ChatWeb.Tests.Faults;

/// <summary>
/// Two real processes on servers of their own. CHATWEB_FAULT_ROUNDS, _CHANGES and _SEED make the long form. Its load takes all the
/// processor time that it can get, so it runs after the other classes.
/// </summary>
[Trait("Category", "Extras")]
[CollectionDefinition(nameof(FaultTests), DisableParallelization = true)]
[Collection(nameof(FaultTests))]
public sealed class FaultTests(ITestOutputHelper output) : IAsyncLifetime
{
    private const int Senders = 4;

    private static readonly string[] Notifying = [PushService.Allowed, "--Notify:Delay=300ms"];

    private readonly TestFolder folder = new();
    private readonly int[] ports = [ChildProcess.FreePort(), ChildProcess.FreePort()];
    private readonly ChildProcess[] nodes = new ChildProcess[2];
    private readonly ConcurrentQueue<string> acknowledged = [];
    private readonly ConcurrentQueue<string>[] streamed = [[], []];
    private readonly CancellationTokenSource stopSending = new();
    private readonly CancellationTokenSource stopFollowing = new();
    private Node observer;
    private Client[] clients;
    private ChatId chat;
    private PushService pushes;
    private Subscriber phone;
    private TestBot[] bots;

    public async ValueTask InitializeAsync()
    {
        observer = await Node.Start(folder.Root, Notifying);
        var ada = await observer.AddPerson("ada");
        chat = await observer.Get<ChatCreator>().CreateGroup(ada, ChatKind.Open, "General", []);
        clients = await Task.WhenAll(ports.Select(port => observer.ClientOf(ada, $"http://127.0.0.1:{port}")));
        await Task.WhenAll(Start(0), Start(1));
        bots = [await TestBot.Add(observer, overHttp: true), await TestBot.Add(observer, username: "socket")];
        await Task.WhenAll(bots.Zip(clients, async (bot, client) => await (await bot.Join(chat)).Start(client.Url)));
        pushes = await PushService.Start();
        phone = await pushes.Subscribe(await observer.ClientOf(await observer.AddPerson("gael")));
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(stopSending.CancelAsync(), stopFollowing.CancelAsync());
        await Task.WhenAll(bots.Select(bot => bot.DisposeAsync().AsTask()));
        await Task.WhenAll(nodes.Select(node => node.Stop()));
        await observer.DisposeAsync();
        await pushes.DisposeAsync();
        folder.Dispose();
    }

    [Fact]
    public async Task Through_every_fault_no_acknowledged_message_is_lost_doubled_or_reordered()
    {
        var random = new Random(Setting("CHATWEB_FAULT_SEED"));
        var poller = await new ChangeFollower(clients[0], chat).Load();
        Task[] following = [Stream(0, poller.Cursor), Stream(1, poller.Cursor), Repeat(poller.CatchUp, stopFollowing.Token)];
        var sending = Task.WhenAll(Enumerable.Range(0, Senders).Select(Send));

        var isLong = Setting("CHATWEB_FAULT_CHANGES") > 1;
        var talks = Enumerable.Range(0, isLong ? 12 : 1).Select(_ => new Conversation(clients, random.Next())).ToList();
        var talking = talks.ConvertAll(talk => talk.Run(TimeSpan.FromMilliseconds(isLong ? 0 : 100), stopSending.Token));
        int Changes() => acknowledged.Count + talks.Sum(talk => talk.Changes);

        var struck = 0;
        for (var round = 0; round < Setting("CHATWEB_FAULT_ROUNDS") || Changes() < Setting("CHATWEB_FAULT_CHANGES"); round++)
        {
            var faults = Faults(random.Next(2));
            random.Shuffle(faults);
            foreach (var fault in faults)
            {
                var link = await CallOnGael();
                await fault();
                AssertNoErrorsLogged();
                await Task.WhenAll(talking.Where(task => task.IsFaulted));
                struck++;
                await MessagesFlow();
                await Wait.Until(() => pushes.Attempts.Any(push => push["navigate"].EndsWith(link, StringComparison.Ordinal)));
            }
        }
        await stopSending.CancelAsync();
        await Task.WhenAll([sending, .. talking]);
        await Task.WhenAll(talks.Select(talk => talk.AssertMatchesRequests()));

        var stored = await observer.Get<Database>().List<string>(
            "select content from messages where chat_id = @chat order by created", new { chat });
        await Wait.Until(() => following.Any(task => task.IsFaulted)
            || (streamed.All(each => each.Count >= stored.Count) && poller.Deliveries.Count >= stored.Count));
        await stopFollowing.CancelAsync();
        await Task.WhenAll(following);
        Assert.Equal(acknowledged.OrderBy(SenderOf), stored.OrderBy(SenderOf));
        Assert.All<IEnumerable<string>>([.. streamed, poller.Deliveries], follower => Assert.Equal(stored, follower));
        await Task.WhenAll(bots.Select(bot => bot.Receives([.. stored.Select(content => $"message {content}")])));
        Assert.All(
            pushes.AttemptsAt(phone).GroupBy(push => push["tag"]), repeats => Assert.Single(repeats.DistinctBy(push => push["navigate"])));
        AssertNoErrorsLogged();
        output.WriteLine($"{Changes():N0} changes through {struck} faults, with none lost, doubled or reordered.");

        static char SenderOf(string content) => content[0];
    }

    private Func<Task>[] Faults(int victim) =>
    [
        async () =>
        {
            await nodes[victim].Stop("KILL");
            await Start(victim);
        },
        async () =>
        {
            using var stream = await clients[1 - victim].Listen();
            Assert.Equal(0, await nodes[1 - victim].Stop());
            // A stream that had held up the shutdown would be cut short, and not ended.
            await stream.Rest();
            await Start(1 - victim);
        },
        async () =>
        {
            using var down = await LocalServerTests.KeepDown(folder);
            await During(observer.Servers.LocalRedis.Stop, () => down.DisposeAsync().AsTask(), () => Readiness(200, "degraded"));
        },
        () => During(() => SignalRedis("STOP"), () => SignalRedis("CONT"), () => Readiness(200, "degraded")),
        () => Redis("FLUSHALL"),
        () => During(() => Redis("CONFIG SET maxmemory-policy noeviction maxmemory 1"), () => Redis("CONFIG SET maxmemory 256mb")),
        () => During(() => Redis("ACL SETUSER default -publish"), () => Redis("ACL SETUSER default +publish")),
        async () =>
        {
            using var down = await LocalServerTests.KeepDown(folder);
            await observer.Servers.LocalPostgres.Stop();
            await Readiness(503, "PostgreSQL");
            await Wait.Until(async () => (await clients[victim].Get($"/chats/{chat}")).Status != 200);
            (await clients[victim].Get($"/chats/{chat}")).Is(503, "cannot reach its database");
            (await clients[victim].Get("/health/live")).Is(200);
            await down.DisposeAsync();
            await Readiness(200, "healthy");
        },
        async () =>
        {
            using var neverRead = await clients[victim].Listen($"?chat={chat}");
            await MessagesFlow();
        },
    ];

    private async Task During(Func<Task> cause, Func<Task> cure, Func<Task> check = null)
    {
        await cause();
        try
        {
            await (check?.Invoke() ?? Task.CompletedTask);
            await MessagesFlow();
            await new CrossNodeChecks(observer, clients, suffix: acknowledged.Count).Check();
        }
        finally
        {
            await cure();
        }
        await Readiness(200, "healthy");
    }

    /// <summary>Its push falls due while the next fault lasts.</summary>
    private async Task<string> CallOnGael()
    {
        var group = (await clients[0].Api("POST", "/chats", new { name = "Urgent", members = new[] { "gael" } })).Is(201)
            .Json.GetProperty("id");
        var message = (await clients[1].Api("POST", $"/chats/{group}/messages", new { content = "@all" })).Is(201).Json.GetProperty("id");
        return $"/chats/{group}/messages/{message}";
    }

    private void AssertNoErrorsLogged() => Assert.All(
        nodes.Select(node => Regex.Match(node.Output, "(A request|Background work) failed.*")),
        error => Assert.False(error.Success, error.Value));

    private async Task MessagesFlow()
    {
        var goal = acknowledged.Count + 3 * Senders;
        await Wait.Until(() => streamed.All(each => each.Count >= goal));
    }

    private async Task Send(int sender)
    {
        for (var number = 0; !stopSending.IsCancellationRequested; number++)
        {
            var (content, attempt) = ($"{sender} {number}", sender + number);
            await Wait.Until(() => Survives(async () =>
                (await clients[attempt++ % 2].Api("POST", $"/chats/{chat}/messages", new { content, clientId = content }))
                    .Status is 200 or 201));
            acknowledged.Enqueue(content);
            await Task.Delay(50);
        }
    }

    private Task Stream(int node, long cursor) => Repeat(async () =>
    {
        using var events = await clients[node].Listen($"?chat={chat}&after={cursor}");
        while (!stopFollowing.IsCancellationRequested && await events.Next() is { } item)
        {
            foreach (var content in TestResponse.Of(item.Data).Messages)
                streamed[node].Enqueue(content);
            cursor = item.EventId is null ? cursor : long.Parse(item.EventId);
        }
    }, stopFollowing.Token);

    private static async Task Repeat(Func<Task> work, CancellationToken stop)
    {
        for (; !stop.IsCancellationRequested; await Task.Delay(100, CancellationToken.None))
        {
            await Survives(async () =>
            {
                await work();
                return true;
            });
        }
    }

    internal static async Task<bool> Survives(Func<Task<bool>> attempt)
    {
        try
        {
            return await attempt();
        }
        catch (Exception error) when (error is HttpRequestException or IOException)
        {
            return false;
        }
    }

    private async Task Start(int node)
    {
        nodes[node] = ChildProcess.ChatWeb([
            "--data", folder.Root, "--urls", $"http://127.0.0.1:{ports[node]}", "--Live:Heartbeat=00:00:01",
            "--Limits:MessagesPerMinute=0", .. Notifying]);
        await nodes[node].Url();
    }

    private Task Readiness(int status, string words) => Task.WhenAll(clients.Select(client =>
        Wait.Until(
            async () => await client.Get("/health/ready") is var response && response.Status == status && response.Text.Contains(words),
            $"readiness is {words}")));

    private async Task Redis(string command)
    {
        await Wait.Until(() => observer.Get<RedisConnection>().IsUp);
        await observer.Get<RedisConnection>().Connection.GetDatabase().ExecuteAsync(command.Split(' ')[0], [.. command.Split(' ').Skip(1)]);
    }

    private Task SignalRedis(string signal) => ChildProcess.Signal(int.Parse(File.ReadAllText(folder["redis/pid"])), signal);

    private static int Setting(string name) => int.Parse(Environment.GetEnvironmentVariable(name) ?? "1");
}
