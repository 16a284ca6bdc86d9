using System.Threading.Channels;
using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Live;

/// <summary>
/// One open SSE stream. It has a cursor instead of a message queue, and a notice replaces an older one with the same key. So a slow
/// client uses no more memory than a fast one.
/// </summary>
internal sealed class StreamConnection(RequestContext current, Stamp cursor)
{
    public const string RowNotice = "row";

    private readonly Channel<bool> signal = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite, SingleReader = true });
    private readonly Lock sync = new();
    private Dictionary<(string Kind, long Id), byte[]>? notices;
    private bool checkAsked;

    public RequestContext Current { get; set; } = current;

    public PersonId Person { get; } = current.Person.Id;

    public ChatId? Chat { get; } = current.RouteChat;

    public Stamp Cursor { get; set; } = cursor;

    /// <summary>The direct-chat partners that this stream last reported as online.</summary>
    public string Online { get; set; } = "";

    /// <summary>The state of the chat to catch up to. If null, the stream looks it up itself.</summary>
    public Lazy<Task<Chat>>? Target { get; private set; }

    public Task Closed => signal.Reader.Completion;

    public void Wake() => signal.Writer.TryWrite(true);

    public void CatchUp(Lazy<Task<Chat>>? goal)
    {
        Target = goal;
        Wake();
    }

    public void Close()
    {
        signal.Writer.TryComplete();
        signal.Reader.TryRead(out _);
    }

    /// <summary>Wakes the stream to check its sign-in, memberships and partners again.</summary>
    public void RequestAccessCheck()
    {
        Volatile.Write(ref checkAsked, true);
        Wake();
    }

    public void Post(string kind, long id, byte[] notice)
    {
        lock (sync)
            (notices ??= [])[(kind, id)] = notice;
        Wake();
    }

    /// <returns>False once the stream is closed.</returns>
    public async ValueTask<bool> WaitForWork() => await signal.Reader.WaitToReadAsync() && signal.Reader.TryRead(out _);

    public bool TakeAccessCheck() => Interlocked.Exchange(ref checkAsked, false);

    /// <summary>Leaves out rows of chats that the person has left since they were rendered.</summary>
    public IEnumerable<byte[]> TakeNotices()
    {
        lock (sync)
        {
            return Interlocked.Exchange(ref notices, null)?
                .Where(notice => notice.Key.Kind != RowNotice || Current.Viewer.Memberships.ContainsKey(new(notice.Key.Id)))
                .Select(notice => notice.Value) ?? [];
        }
    }
}
