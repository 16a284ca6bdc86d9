using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Messages;

/// <summary>A validated draft that has a client id.</summary>
internal sealed record PreparedMessage(Draft Draft, MessageText Text)
{
    /// <summary>Its search index, without the names of mentioned people yet.</summary>
    public string Words { get; } = new SearchableText(Text, [], StoredFile.NamesOf(Draft.Files)).Index();

    public GroupLink[] Groups { get; init; } = [];

    public (ChatId, PersonId, string?) Key => (Draft.Chat, Draft.Sender, Draft.ClientId);

    public bool IsOnlyText =>
        this is { Text: { Usernames: [], MayHaveCustomEmoji: false }, Groups: [], Draft: { ReplyTo: null, Files: [], Parts: [] } };
}

internal enum InsertStatus { New, Repeat, NotMember, Busy, Archived, ReadOnly, Blocked, NoParent }

/// <param name="Id">The new message, or for a repeat the earlier one.</param>
internal sealed record InsertResult(InsertStatus Status, MessageId Id, Stamp Stamp, MessageId? Thread, string SenderName, bool FromBot);

/// <summary>
/// Inserts a batch of messages. It assigns stamps as <see cref="ChatClock"/> does, but in SQL, so a batch of plain text locks, checks,
/// inserts and commits in one round trip.
/// </summary>
internal static class MessageInserter
{
    private static readonly string WaitingSql = Sql("");
    private static readonly string SkippingSql = Sql("skip locked");

    // The lock is a statement of its own, so that the checks see whatever was committed while it was waited for.
    // Every lookup is by key. Left to itself, the planner would plan each batch anew, which costs more than running it.
    private static string Sql(string whenLocked) => $"""
        set local plan_cache_mode = force_generic_plan;
        set local enable_seqscan = off;
        select set_config(
            'chatweb.held', array(select id from chats where id = any(@chats) order by id for no key update {whenLocked})::text, true);
        with draft as (
            select d.*, coalesce(earlier.id, nextval('messages_id_seq')) as id, parent.thread, sender.name, sender.is_bot,
                greatest((select clock_stamp()) - 1, c.head) + row_number() over (partition by d.chat order by d.n) as stamp,
                case when not exists (select from members where person_id = d.sender and chat_id = d.chat offset 0)
                        and not exists (select from webhooks where bot_id = d.sender and chat_id = d.chat offset 0) then 'NotMember'
                    when earlier.id is not null then 'Repeat'
                    when d.chat <> all(current_setting('chatweb.held')::bigint[]) then 'Busy'
                    when c.archived then 'Archived'
                    when c.is_read_only and exists (
                        select from members where person_id = d.sender and chat_id = d.chat and not is_manager offset 0) then 'ReadOnly'
                    when {Blocks.ClosesSql("c")} then 'Blocked'
                    when d.reply_to is not null and parent.thread is null then 'NoParent'
                    else 'New' end as status
            from unnest(@chats, @senders, @contents, @formats, @words, @clientIds, @parents, @placements)
                with ordinality d (chat, sender, content, format, words, client_id, reply_to, placement, n)
            left join lateral (select head, archived, is_read_only, direct_key from chats where id = d.chat limit 1) c on true
            left join lateral (select name, is_bot from people where id = d.sender limit 1) sender on true
            left join lateral (
                select id from messages where chat_id = d.chat and sender_id = d.sender and client_id = d.client_id limit 1) earlier on true
            left join lateral (
                select coalesce(thread_id, id) as thread from messages where id = d.reply_to and chat_id = d.chat limit 1) parent on true),
        stored as (
            insert into messages (
                id, chat_id, sender_id, created, changed, content, format, words, client_id, reply_to, thread_id, placement)
            select id, chat, sender, stamp, stamp, content, format, words::tsvector, client_id, reply_to, thread, placement
            from draft where status = 'New'),
        moved as (
            update chats c set head = last.stamp
            from (select chat, max(stamp) as stamp from draft where status = 'New' group by chat) last where c.id = last.chat)
        select status, id, stamp, thread, name as sender_name, is_bot as from_bot from draft order by n
        """;

    /// <param name="waitFor">
    /// The batch's only chat, whose lock it waits for. If null, messages for a locked chat get the status Busy.
    /// </param>
    public static async Task<InsertResult[]> Insert(Database database, PreparedMessage[] batch, ChatId? waitFor)
    {
        // A double click can put a message and its repeat in the same batch.
        var distinct = batch.DistinctBy(each => each.Key).ToList();
        List<InsertResult> results = [];
        await (waitFor is { } chat
            ? database.InChatTransaction(chat, async transaction => results = await Store(transaction, distinct, WaitingSql))
            : database.InTransaction(async transaction => results = await Store(transaction, distinct, SkippingSql)));

        var byName = distinct.Zip(results).ToDictionary(each => each.First.Key, each => each.Second);
        return Array.ConvertAll(batch, each =>
        {
            var answer = byName[each.Key];
            if (answer.Status == InsertStatus.New)
                byName[each.Key] = answer with { Status = InsertStatus.Repeat };
            return answer;
        });
    }

    private static async Task<List<InsertResult>> Store(Transaction transaction, List<PreparedMessage> batch, string sql)
    {
        var drafts = batch.ConvertAll(each => each.Draft);
        var values = new
        {
            chats = drafts.Select(draft => draft.Chat).Numbers(),
            senders = drafts.Select(draft => draft.Sender).Numbers(),
            contents = drafts.Select(draft => draft.Content).ToArray(),
            formats = drafts.Select(draft => draft.Format.ToString()).ToArray(),
            words = batch.Select(each => each.Words).ToArray(),
            clientIds = drafts.Select(draft => draft.ClientId).ToArray(),
            parents = drafts.Select(draft => draft.ReplyTo?.Value).ToArray(),
            placements = drafts.Select(draft => draft.Placement.ToString()).ToArray(),
        };
        var isAllText = batch.TrueForAll(each => each.IsOnlyText);
        var (_, results) = await transaction.ListBoth<string, InsertResult>(sql, values, thenCommit: isAllText);

        foreach (var (prepared, message) in batch.Zip(results))
        {
            // The first attempt may have been stored, but lost its connection before it published its event.
            if (message.Status is InsertStatus.New or InsertStatus.Repeat)
                transaction.Events.Add(new ChatChanged(prepared.Draft.Chat, ChangeScope.LatestMessages));
            if (message.Status is InsertStatus.New)
                await StoreParts(transaction, prepared, message);
        }
        return results;
    }

    private static async Task StoreParts(Transaction transaction, PreparedMessage prepared, InsertResult message)
    {
        if (await Mentions.Record(transaction, prepared.Draft, message.Id, prepared.Text) is [_, ..] mentioned)
            await SearchIndexer.Store(transaction, message.Id, new(prepared.Text, mentioned, StoredFile.NamesOf(prepared.Draft.Files)));
        await Uploads.Attach(transaction, message.Id, prepared.Draft.Files);
        foreach (var write in prepared.Draft.Parts)
            await write(transaction, message.Id);
        if (prepared.Groups is not [])
            await GroupLinks.Store(transaction, message.Id, prepared.Text, prepared.Groups);

        if (message.Thread is not { } thread)
            return;

        // The start of a thread shows who has replied.
        await ChatClock.WithLock(transaction, prepared.Draft.Chat, clock => clock.Restamp(transaction, [thread]));
        if (prepared.Draft.Placement != Placement.Chat)
            await FollowedThreads.RecordReply(transaction, prepared.Draft, thread, message.Id, message.Stamp);
    }
}
