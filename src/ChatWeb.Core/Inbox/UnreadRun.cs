using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Inbox;

/// <summary>What a person has done with a run. Kept is open again after an undo, and is not read by being seen.</summary>
internal enum RunState { Open, Read, Skipped, Kept }

/// <summary>
/// What was unread in one chat or thread when the catch-up page came to it. The page keeps it as text, so it can show the same messages
/// after they have been read, and make them unread again.
/// </summary>
/// <param name="First">The stamp that it starts at.</param>
/// <param name="ReadRanges">Pairs of a first stamp and the one past the last, for what had been read after that.</param>
/// <param name="LateMentions">Earlier messages that an edit has made mention the person.</param>
/// <param name="Through">The stamp that it ends at. Null lets it grow.</param>
internal sealed record UnreadRun(
    ChatId Chat, MessageId? Thread, Stamp First, long[] ReadRanges, long[] LateMentions, RunState State = default, Stamp? Through = null)
{
    /// <summary>It goes into URLs, so it keeps only this many numbers of each list.</summary>
    public const int MaxListed = 10;

    /// <summary>The same for all runs of one chat or thread.</summary>
    public string Id => IdOf(Chat, Thread);

    /// <summary>The stamps that were unread, as a PostgreSQL multirange.</summary>
    public string UnreadStamps =>
        $"{{{string.Join(',', ReadRanges.Prepend(First.Value).Append(long.MaxValue).Chunk(2).Select(gap => $"[{gap[0]},{gap[1]})"))}}}";

    public static string IdOf(ChatId chat, MessageId? thread) => thread is null ? $"{chat}" : $"{chat}-{thread}";

    public static UnreadRun Parse(string? text) =>
        text?.Split('_').Select(Numbers).ToArray() is
            [[var chat, .. { Length: <= 1 } thread], [var first], { } read, { } late, [var state], { Length: <= 1 } end]
        && state <= (long)RunState.Kept && first > 0
        && read.Length % 2 == 0 && read.Prepend(first).Order().SequenceEqual(read.Prepend(first))
            ? new(new(chat), thread is [var id] ? new(id) : null, new(first), read, late, (RunState)state, end is [var to] ? new(to) : null)
            : throw Refusal.Invalid("This link to the catch-up page is damaged. Open the page afresh.");

    public override string ToString() =>
        $"{Id}_{First}_{string.Join('-', ReadRanges)}_{string.Join('-', LateMentions)}_{(int)State}_{Through}";

    private static long[]? Numbers(string text) =>
        text.Split('-', StringSplitOptions.RemoveEmptyEntries) is { Length: <= MaxListed } parts
        && parts.All(part => part.Length <= 18 && part.All(char.IsAsciiDigit))
            ? Array.ConvertAll(parts, long.Parse)
            : null;
}
