using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;
using ChatWeb.Benchmarks.Tools;

namespace ChatWeb.Benchmarks;

/// <param name="IsAcross">Whether its reader was on another node than its sender.</param>
internal readonly record struct Arrival(double Milliseconds, bool IsAcross);

/// <summary>Everyone in an installation, each with a chat open. Messages are numbered, so a gap fails the run.</summary>
internal sealed class Crowd(Wire[] nodes) : IAsyncDisposable
{
    public static readonly TimeSpan Timeout = TimeSpan.FromMinutes(2);

    private readonly (long SentAt, int Number, Wire Node)[] messages = new (long, int, Wire)[100_000];
    private readonly Dictionary<long, Talk> talks = [];
    private readonly string[] texts = Prose.Messages(1000);
    private readonly Client client = new(nodes[0].Url, keepsCookies: false);
    private readonly ConcurrentQueue<string> faults = [];
    private ConcurrentQueue<Arrival> arrivals = [];
    private int count;

    public Wire[] Nodes => nodes;

    public List<Visitor> People { get; } = [];

    public Random Random { get; } = new(1);

    /// <summary>Whether people mark what they see as read.</summary>
    public bool Marks { get; set; } = true;

    /// <summary>While a node restarts, a request that fails goes to the next.</summary>
    public bool ExpectsOutage { get; set; }

    public static async Task<Crowd> Gather(Bench bench, params string[] urls)
    {
        var crowd = new Crowd([.. urls.Select(url => new Wire(new Uri(url).Port))]);
        var heads = (await bench.Database.List<(long, long)>("select id, head from chats")).ToDictionary();
        var members = await bench.Database.List<(long Person, long Chat)>("select person_id, chat_id from members order by 1, 2");
        foreach (var chat in heads.Keys)
            crowd.talks[chat] = new();
        foreach (var group in members.GroupBy(member => member.Person, member => member.Chat).Chunk(200))
        {
            foreach (var chats in group)
            {
                crowd.People.Add(new(crowd, chats.Key, [.. chats]));
                var chat = crowd.Any(crowd.People[^1].Chats);
                crowd.People[^1].Open(chat, heads[chat], seen: 0);
            }
            await Wait.Until(() => crowd.People[^1].IsReady);
        }
        await crowd.CatchUp();
        return crowd;
    }

    public T Any<T>(IReadOnlyList<T> items) => items[Random.Next(items.Count)];

    public int NumberOf(int message) => messages[message].Number;

    public void Deliver(int message, Visitor reader)
    {
        var (sentAt, _, node) = messages[message];
        arrivals.Enqueue(new(Stopwatch.GetElapsedTime(sentAt).TotalMilliseconds, node != reader.Node));
    }

    /// <returns>Its id.</returns>
    public async Task<string> Say(Visitor writer)
    {
        var (chat, message) = (writer.Chat, Interlocked.Increment(ref count));
        var (talk, sentAt) = (talks[chat], Stopwatch.GetTimestamp());
        await talk.Turn.WaitAsync();
        messages[message] = (sentAt, ++talk.Said, writer.Node);
        var answer = await Ask(
            writer, HttpMethod.Post, $"/chats/{chat}/messages",
            ("content", $"said {message} {texts[message % texts.Length]}"), ("clientId", message));
        talk.Turn.Release();
        return talk.Last = System.Text.RegularExpressions.Regex.Match(answer, @"data-message-id=""(\d+)").Groups[1].Value;
    }

    public Task Type(Visitor writer) => Post(writer, $"/chats/{writer.Chat}/typing");

    /// <param name="message">The chat's latest, unless it is given.</param>
    public Task React(Visitor reader, string message = null) => (message ?? talks[reader.Chat].Last) is { } id
        ? Ask(reader, HttpMethod.Post, $"/chats/{reader.Chat}/messages/{id}/reactions", ("emoji", "👍"), ("on", true))
        : Task.CompletedTask;

    public async Task Post(Visitor person, string path)
    {
        try
        {
            if (await person.Node.Post(path, person.SignIn) is var status and not 204)
                faults.Enqueue($"{path} gave {status}.");
        }
        catch (SocketException error)
        {
            if (!ExpectsOutage)
                faults.Enqueue($"{path}: {error.Message}");
        }
    }

    public async Task<string> Ask(Visitor person, HttpMethod method, string path, params (string, object)[] fields)
    {
        for (var node = Array.IndexOf(nodes, person.Node); ; node++)
        {
            try
            {
                return (await client.Send(
                    method, nodes[node % nodes.Length].Url + path, fields is [] ? null : Client.Form(fields),
                    [("Cookie", $"chatweb={person.SignIn}"), ("HX-Request", "true")])).Is(200).Text;
            }
            catch (HttpRequestException) when (ExpectsOutage)
            {
            }
        }
    }

    /// <summary>
    /// Starts each activity at its own even pace, whether or not the site keeps up, and waits until everyone has everything.
    /// </summary>
    public async Task<List<Arrival>> Run(double seconds, params (double PerSecond, Func<Task> Act)[] activities)
    {
        arrivals = [];
        var (clock, started, tasks) = (Stopwatch.StartNew(), new int[activities.Length], new List<Task>());
        for (; clock.Elapsed.TotalSeconds < seconds; await Task.Delay(5))
        {
            foreach (var (i, (perSecond, act)) in activities.Index())
            {
                for (; started[i] < perSecond * clock.Elapsed.TotalSeconds; started[i]++)
                    tasks.Add(act());
            }
        }
        await Task.WhenAll(tasks);
        await CatchUp();
        return [.. arrivals];
    }

    public async Task CatchUp()
    {
        var behind = People;
        for (var clock = Stopwatch.StartNew(); behind is not [] && clock.Elapsed < Timeout; await Task.Delay(20))
            behind = behind.FindAll(person => !person.IsReady || person.Seen != talks[person.Chat].Said);
        Assert.Empty(behind.Select(person => $"{person.Seen} of {talks[person.Chat].Said} in chat {person.Chat}, ready: {person.IsReady}"));
        Assert.Empty(faults);
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(People.Select(person => person.Leave()));
        Array.ForEach(nodes, node => node.Dispose());
    }

    private sealed record Talk
    {
        public SemaphoreSlim Turn { get; } = new(1);

        public int Said { get; set; }

        public string Last { get; set; }
    }
}
