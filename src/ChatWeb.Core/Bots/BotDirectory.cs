using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Bots;

/// <param name="Partner">The other person in a direct chat of two.</param>
internal sealed record BotChat(
    ChatId Id, ChatKind Kind, string Name, string Topic, bool Archived, Stamp Created, bool IsMember, long MemberCount, PersonId? Partner);

/// <summary>What a bot can see: the chats that it is in, and the names of open groups.</summary>
internal sealed class BotDirectory(Database database, MessageSql messageSql)
{
    private static readonly string Chats = $"""
        select c.id, c.kind, c.name, c.topic, c.archived, c.created, me.person_id is not null as is_member,
            (select count(*) from members where chat_id = c.id) as member_count, {Chat.PartnerSql("c", "me")} as partner
        from chats c left join members me on me.chat_id = c.id and me.person_id = @bot
        where (c.kind = 'Open' or me.person_id is not null)
        """;

    /// <summary>The timeline, in which a deleted message shows only if it has a thread.</summary>
    public static MessageFilter Timeline { get; } = new("""
        (select * from messages m where placement <> 'Thread'
            and (not deleted or exists (select from messages where thread_id = m.id and not deleted)))
        """);

    /// <summary>All but its chat with itself, which holds the files that it has shared nowhere.</summary>
    /// <param name="member">If set, only those that this person is in.</param>
    public Task<List<BotChat>> ChatsOf(PersonId bot, PersonId? member = null) => database.List<BotChat>($"""
        {Chats} and c.direct_key is distinct from @bot::text
            and (@member::bigint is null or c.id in (select chat_id from members where person_id = @member))
        order by c.id
        """, new { bot, member = member?.Value });

    /// <summary>The e-mail addresses of some people, here or else in an import.</summary>
    public async Task<Dictionary<long, string>> EmailsOf(IEnumerable<PersonId> people) => (await database.List<(long, string)>(
        "select id, coalesce(email, imported_email) from people where id = any(@ids) and coalesce(email, imported_email) is not null",
        new { ids = people.Numbers() })).ToDictionary();

    public Task<List<ChatId>> Joined(PersonId bot) =>
        database.List<ChatId>("select chat_id from members where person_id = @bot", new { bot });

    public Task<BotChat?> ChatOf(PersonId bot, ChatId chat) => ChatOf(bot, chat.Value, "");

    /// <param name="id">The chat's id, if the text is one of our ids.</param>
    /// <param name="text">Its Slack id or its name. If several chats have the name, one that the bot can write in is preferred.</param>
    public Task<BotChat?> ChatOf(PersonId bot, long? id, string text) => database.Find<BotChat>($"""
        {Chats} and (c.id = @id or c.source_id = @text or replace(lower(c.name), ' ', '-') = nullif(@name, ''))
        order by c.id = @id desc, me.person_id is null, c.archived, c.id limit 1
        """, new { bot, id, text, name = text.TrimStart('#').Replace(' ', '-').ToLowerInvariant() });

    /// <param name="text">Their id in Slack, or their username after an @.</param>
    public Task<PersonId?> PersonOf(long? id, string text) => database.Find<PersonId?>(
        "select id from people where id = @id or source_id = @text or lower(username) = @username order by id = @id desc",
        new { id, text, username = text is ['@', .. var name] ? name.ToLowerInvariant() : null });

    public Task<Message?> MessageAt(ChatId chat, Stamp created) =>
        database.Find<Message>(
            messageSql.Select("select * from messages where chat_id = @chat and created = @created"), new { chat, created });

    /// <summary>The created stamp of each message's thread root, by the root's id.</summary>
    public async Task<Dictionary<long, long>> RootsOf(IEnumerable<Message> messages) => (await database.List<(long, long)>(
        "select id, created from messages where id = any(@ids)",
        new { ids = messages.Select(message => message.ThreadId).OfType<MessageId>().Numbers() })).ToDictionary();
}
