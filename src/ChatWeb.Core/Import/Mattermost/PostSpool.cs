using System.Runtime.InteropServices;
using System.Text.Json;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>
/// Sorts posts by chat and time on disk, since an export has them in no order. Each record points to its chat's previous one, so
/// memory holds only the times of the chat that is being read.
/// </summary>
internal sealed class PostSpool(TempFolder temp) : IDisposable
{
    private const int BytesBetweenDiskChecks = 16 << 20;

    private readonly FileStream file = temp.CreateUnlinked();
    private readonly Dictionary<string, long> lastOfChat = [];
    private long checkedUpTo;

    public long Count { get; private set; }

    /// <param name="root">Set for a reply.</param>
    public SourceMessageId Add(string chat, LooseJson post, Stamp time, SourceMessageId? root)
    {
        var offset = file.Position;
        if (offset >= checkedUpTo)
        {
            temp.EnsureRoom(BytesBetweenDiskChecks);
            checkedUpTo = offset + BytesBetweenDiskChecks;
        }
        var header = new Header(lastOfChat.GetValueOrDefault(chat, -1), time, root ?? default, post.Bytes.Length);
        file.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<Header>(in header)));
        file.Write(post.Bytes);
        lastOfChat[chat] = offset;
        Count++;
        return new(time, offset);
    }

    /// <summary>The posts of some chats by their time, and then in the order that they were added.</summary>
    public IEnumerable<(SourceMessageId Id, SourceMessageId? Root, LooseJson Post)> Of(IEnumerable<string> chats)
    {
        file.Flush();
        List<(long Time, long Offset)> order = [];
        foreach (var chat in chats)
        {
            for (var offset = lastOfChat.GetValueOrDefault(chat, -1); offset >= 0;)
            {
                var header = HeaderAt(offset);
                order.Add((header.Time.Value, offset));
                offset = header.Previous;
            }
        }
        order.Sort();
        foreach (var (_, offset) in order)
        {
            var header = HeaderAt(offset);
            var bytes = new byte[header.Length];
            RandomAccess.Read(file.SafeFileHandle, bytes, offset + Marshal.SizeOf<Header>());
            var post = new LooseJson(JsonSerializer.Deserialize<JsonElement>(bytes));
            yield return (new(header.Time, offset), header.Root == default ? null : header.Root, post);
        }
    }

    public void Dispose() => file.Dispose();

    private Header HeaderAt(long offset)
    {
        var header = default(Header);
        RandomAccess.Read(file.SafeFileHandle, MemoryMarshal.AsBytes(new Span<Header>(ref header)), offset);
        return header;
    }

    private readonly record struct Header(long Previous, Stamp Time, SourceMessageId Root, long Length);
}
