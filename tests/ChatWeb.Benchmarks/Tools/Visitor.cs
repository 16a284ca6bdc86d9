using System.Buffers.Text;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace ChatWeb.Benchmarks.Tools;

/// <summary>One person who does what the page does: holds a stream, marks what comes as read, and connects again when it is cut.</summary>
internal sealed class Visitor(Crowd crowd, long person, long[] chats)
{
    private static readonly TimeSpan BetweenMarks = TimeSpan.FromMilliseconds(400);

    // Changes come in the order of their last stamps, so a message that has a reaction can follow a later one.
    private readonly HashSet<int> ahead = [];

    private CancellationTokenSource leave = new();
    private Task following = Task.CompletedTask;
    private Task marking = Task.CompletedTask;
    private long cursor;
    private long unmarked;

    public string SignIn { get; } = Bench.SignInOf(person);

    public long[] Chats => chats;

    public long Chat { get; private set; }

    public Wire Node { get; private set; }

    /// <summary>The number, in its chat, of the message up to which it has them all.</summary>
    public int Seen { get; private set; }

    public bool IsReady { get; private set; }

    public bool IsSwitching { get; private set; }

    public void Open(long chat, long after, int seen)
    {
        (Chat, cursor, Seen, unmarked, leave) = (chat, after, seen, 0, new());
        ahead.Clear();
        following = Follow(leave.Token);
    }

    /// <summary>A click on another chat: its pane, a new stream, and the list.</summary>
    public async Task Switch(long chat)
    {
        IsSwitching = true;
        await Leave();
        var pane = await crowd.Ask(this, HttpMethod.Get, $"/chats/{chat}");
        var last = Regex.Match(pane, @">said (\d+) ", RegexOptions.RightToLeft);
        Open(
            chat, long.Parse(Regex.Match(pane, @"data-cursor=""(\d+)").Groups[1].Value),
            last.Success ? crowd.NumberOf(int.Parse(last.Groups[1].Value)) : 0);
        IsSwitching = false;
        await crowd.Ask(this, HttpMethod.Get, "/inbox");
    }

    public async Task Leave()
    {
        await leave.CancelAsync();
        await following;
    }

    private async Task Follow(CancellationToken stop)
    {
        for (var attempt = HashCode.Combine(person) & 0xFFFF; !stop.IsCancellationRequested; attempt++)
        {
            try
            {
                await (Node = crowd.Nodes[attempt % crowd.Nodes.Length]).Listen($"/events?chat={Chat}&after={cursor}", SignIn, Hear, stop);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException)
            {
                // It connects again, as the page does, after a pause that differs from person to person.
            }
            IsReady = false;
            await Task.Delay(500 + (int)(person * 7919 % 1000), stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Hear(ReadOnlySpan<byte> events)
    {
        var before = Seen;
        for (var rest = events; rest.IndexOf("\"auto\">said "u8) is >= 0 and var at; rest = rest[(at + 12)..])
        {
            if (Utf8Parser.TryParse(rest[(at + 12)..], out int message, out _) && crowd.NumberOf(message) is var number
                && number > Seen && ahead.Add(number))
            {
                crowd.Deliver(message, this);
            }
        }
        while (ahead.Remove(Seen + 1))
            Seen++;
        if (events.LastIndexOf("data-cursor=\""u8) is >= 0 and var place)
            _ = Utf8Parser.TryParse(events[(place + 13)..], out cursor, out _);
        IsReady |= events.IndexOf("event: ready"u8) >= 0;
        if (Seen == before || !crowd.Marks)
            return;
        unmarked = cursor;
        if (marking.IsCompleted)
            marking = Mark();
    }

    private async Task Mark()
    {
        while (Interlocked.Exchange(ref unmarked, 0) is > 0 and var through)
            await Task.WhenAll(crowd.Post(this, $"/chats/{Chat}/read?from=1&through={through}"), Task.Delay(BetweenMarks));
    }
}
