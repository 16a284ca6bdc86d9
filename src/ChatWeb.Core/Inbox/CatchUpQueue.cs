using System.Text.RegularExpressions;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Inbox;

/// <summary>A chat, or one of its followed threads, that has something unread.</summary>
/// <param name="IsAddressed">Whether an unread message there mentions the person or has one of their keywords.</param>
internal sealed record Waiting(ChatRow Row, MessageId? Thread, Stamp First, bool IsAddressed)
{
    public string Id => UnreadRun.IdOf(Row.Id, Thread);

    public bool IsMuted => Row.Muted && !IsAddressed;
}

/// <summary>Finds where a person has something to catch up on, from the rows of their chat list.</summary>
internal sealed partial class CatchUpQueue(Database database, FollowedThreads threads)
{
    /// <summary>Mentions first, then direct chats, favourites and the rest, and each of those by activity.</summary>
    public async Task<List<Waiting>> Of(PersonId person, IReadOnlyCollection<ChatRow> rows)
    {
        var addressed = await AddressedThreads(person, [.. rows.Where(row => row.ThreadMentions > 0 || row.HasThreadKeyword)]);
        var inChats = rows.Where(row => row.FirstUnread is not null).Select(row => new Waiting(
            row, null, new((row.Read ?? row.Head).Value + 1), row.HasUnreadMention || row.LateMentions is not [] || row.HasKeyword));
        var inThreads = rows.SelectMany(row => row.UnreadThreads.Select(NumbersIn), (row, thread) =>
            new Waiting(row, new(thread[0]), new(thread[1]), addressed.Contains(thread[0])));
        return [.. inChats.Concat(inThreads).OrderByDescending(each => (
            each.IsAddressed, each.Row.Kind == ChatKind.Direct, each.Row.IsFavourite,
            (each.Thread is null ? each.Row.Updated : each.First).Value, each.Row.Id.Value))];
    }

    public async Task<UnreadRun> Start(PersonId person, Waiting waiting)
    {
        var (row, thread, first, _) = waiting;
        var ranges = thread is { } root ? (await threads.MarkOf(person, root)).ReadRanges : row.ReadRanges;
        var later = NumbersIn(ranges ?? "").Chunk(2).Where(range => range[0] > first.Value).SelectMany(range => range);
        long[] late = thread is null ? [.. row.LateMentions.Take(UnreadRun.MaxListed)] : [];
        return new(row.Id, thread, first, [.. later.Take(UnreadRun.MaxListed)], late);
    }

    private async Task<HashSet<long>> AddressedThreads(PersonId person, List<ChatRow> rows) => rows is [] ? [] :
    [
        .. await database.List<long>($"""
            select addressed.* from unnest(@chats) c (id) join members me on me.person_id = @person and me.chat_id = c.id
            cross join lateral (
                select m.thread_id from {UnreadSql.ThreadMentions} union select k.thread_id from {UnreadSql.ThreadKeywordHits}) addressed
            """, new { person, chats = rows.Select(row => row.Id).Numbers() }),
    ];

    private static long[] NumbersIn(string text) => [.. Number().Matches(text).Select(match => long.Parse(match.Value))];

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
