using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Inbox;

/// <summary>The messages that the catch-up page shows of one run.</summary>
/// <param name="Root">The first message, if the run is in a thread.</param>
/// <param name="Earlier">Those that an edit has made mention the person.</param>
/// <param name="Start">Consecutive, except for what was read before.</param>
/// <param name="Omitted">How many are left out after the start.</param>
/// <param name="Later">From past the cut: what is addressed to the person, and their own latest.</param>
/// <param name="Newer">How many have come after the run's end.</param>
internal sealed record RunMessages(Message? Root, List<Message> Earlier, List<Message> Start, int Omitted, List<Message> Later, int Newer)
{
    /// <summary>Nothing unread lies between the messages of one part, so it can be read as one range.</summary>
    public IEnumerable<List<Message>> Parts =>
        [.. Earlier.Select(message => (List<Message>)[message]), .. Start is [] ? [] : new[] { Start },
            .. Later.Select(message => (List<Message>)[message])];
}

/// <summary>Loads a run, marks it as read and takes that back. Every query is bounded, however much has been written.</summary>
internal sealed class UnreadRuns(Database database, Timeline timeline, ReadMarks marks)
{
    public const int MaxAtStart = 10;

    private const int MaxLater = 3;

    private const string InChat = "chat_id = @Chat and placement <> 'Thread'";
    private const string InThread = "thread_id = @thread and chat_id = @Chat";

    /// <param name="runs">Each with its chat's head. The caller has checked membership.</param>
    public async Task<List<RunMessages>> Load(PersonId person, List<(UnreadRun Run, Stamp Head)> runs)
    {
        List<Choice> choices = [];
        foreach (var (run, head) in runs)
            choices.Add(await Choose(person, run, head));
        var ids = choices.SelectMany(choice => choice.Start.Concat(choice.Later).Concat(choice.Earlier)).Select(id => new MessageId(id));
        var messages = (await timeline.Get(ids.Concat(runs.Select(each => each.Run.Thread).OfType<MessageId>())))
            .ToDictionary(message => message.Id.Value);
        List<Message> Of(IEnumerable<long> chosen) =>
            [.. chosen.Select(messages.GetValueOrDefault).OfType<Message>().OrderBy(message => message.Created.Value)];

        return [.. runs.Zip(choices, (each, choice) => new RunMessages(
            messages.GetValueOrDefault(each.Run.Thread?.Value ?? 0) is { } root && root.ChatId == each.Run.Chat ? root : null,
            Of(choice.Earlier), Of(choice.Start), choice.Further - choice.Later.Length, Of(choice.Later), choice.Newer))];
    }

    /// <summary>A thread's first message is not part of its run, and may be unread in the chat.</summary>
    public Task Read(PersonId person, UnreadRun run, ReadRange range) => run.Thread is { } thread
        ? marks.ReadThread(person, run.Chat, thread, range with { From = Stamp.Later(range.From, run.First) })
        : marks.Read(person, run.Chat, range);

    /// <summary>Makes unread again all that was when the run was taken.</summary>
    public Task Restore(PersonId person, UnreadRun run) =>
        marks.Restore(person, run.Chat, run.Thread, run.UnreadStamps, run.LateMentions);

    private async Task<Choice> Choose(PersonId person, UnreadRun run, Stamp head)
    {
        var unread = $"""
            messages where {(run.Thread is null ? InChat : InThread)} and not deleted and {UnreadSql.MayBeUnread}
                and created >= @First and @UnreadStamps::int8multirange @> created
            """;
        const string PastCut = "created > cut and created <= @through";
        return (await database.Find<Choice>($"""
            with start as materialized (select id, created from {unread} and created <= @through order by created limit {MaxAtStart})
            select array(select id from start) as start,
                array(
                    (select message_id from {UnreadSql.MentionsAndKeywords} n where person_id = @person and chat_id = @Chat and {PastCut}
                        and exists (select from {unread} and id = n.message_id offset 0) order by created limit {MaxLater})
                    union (
                        select id from (select id, sender_id from {unread} and {PastCut} order by created desc limit {MaxAtStart}) latest
                        where sender_id = @person)) as later,
                array(
                    select message_id from mentions
                    where person_id = @person and chat_id = @Chat and created = any(@LateMentions) and created < @First) as earlier,
                (select count(*)::int from (select from {unread} and {PastCut} order by created limit @counted) counted) as further,
                (select count(*)::int from (select from {unread} and created > @through and created <= @head and sender_id <> @person
                    order by created limit @counted) counted) as newer
            from (select coalesce(max(created), @First - 1) as cut from start) cut
            """, new
        {
            person,
            run.Chat,
            thread = run.Thread?.Value,
            run.First,
            run.UnreadStamps,
            run.LateMentions,
            head,
            through = Stamp.Earlier(run.Through ?? head, head),
            counted = ChatList.MaxUnreadShown + MaxLater + MaxAtStart,
        }))!;
    }

    private sealed record Choice(long[] Start, long[] Later, long[] Earlier, int Further, int Newer);
}
