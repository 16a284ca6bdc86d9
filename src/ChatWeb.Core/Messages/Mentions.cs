using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Teams;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Messages;

/// <summary>Whom a message mentions, by name or through @all, @here and teams. Only members can be mentioned.</summary>
internal sealed class Mentions(Database database)
{
    /// <summary>In a larger group, @all and @here need confirmation.</summary>
    public const int LargeGroup = 10;

    private const string NamedSql = """
        select id, username, name from people p
        where lower(username) = any(@usernames) and exists (select from members where person_id = p.id and chat_id = @chat)
        """;

    private static readonly string ReachedSql = $"""
        select person_id from members where chat_id = @chat and person_id <> @writer
            and (@audience = '{MentionAudience.All}' or @audience = '{MentionAudience.Here}' and person_id in ({LastSeen.HereSql}))
        """;

    /// <summary>The members whose usernames a text has.</summary>
    public async Task<List<NamedPerson>> Named(ChatId chat, MessageText text) =>
        text.Usernames is [] ? [] : await database.List<NamedPerson>(NamedSql, new { chat, usernames = text.Usernames });

    /// <summary>Refuses an @all or @here that its group leaves to managers. A repeat of a message that was stored may pass.</summary>
    public async Task EnsureMayReach(Draft draft, MessageText text)
    {
        if (text.Audience([]) != MentionAudience.Nobody && text.Audience(await Named(draft.Chat, text)) != MentionAudience.Nobody)
            await database.InTransaction(transaction => EnsureMayMentionAll(transaction, draft.Chat, draft.Sender, draft.ClientId));
    }

    /// <summary>How many people the text notifies by adding @all or @here, in a large group. Otherwise zero.</summary>
    /// <param name="before">The message that the text is an edit of.</param>
    public async Task<long> ReachInLargeGroup(PersonId writer, ChatId chat, MessageText text, Message? before = null)
    {
        if (text.Audience([]) == MentionAudience.Nobody)
            return 0;
        var audience = text.Audience(await Named(chat, text));
        if (audience <= (before?.Audience ?? MentionAudience.Nobody))
            return 0;

        await database.InTransaction(transaction => EnsureMayMentionAll(transaction, chat, writer, clientId: null));
        var (size, reached) = await database.Find<(long, long)>($"""
            select (select count(*) from members where chat_id = @chat),
                (select count(*) from people where not is_deactivated and not is_bot and id in ({ReachedSql}))
            """, new { chat, writer, audience = $"{audience}" });
        return size > LargeGroup ? reached : 0;
    }

    /// <summary>Records whom a new message mentions.</summary>
    /// <returns>Those whom it names.</returns>
    public static async Task<List<NamedPerson>> Record(Transaction transaction, Draft draft, MessageId message, MessageText text)
    {
        if (text.Usernames is [])
            return [];
        var named = await transaction.List<NamedPerson>(NamedSql, new { chat = draft.Chat, usernames = text.Usernames });
        var notified = await Notified(transaction, draft.Sender, text, named);
        var teams = named.Count < text.Usernames.Length ? await NotifiedTeams(transaction, message, draft.Sender, text, named) : [];
        await Add(transaction, (draft.Chat, draft.Sender, message), new(notified, text.Audience(named), teams), added: null);
        if (notified.Count < named.Count)
            await StoreQuiet(transaction, message, [.. named.Except(notified)]);
        return named;
    }

    /// <summary>Updates an edited message's mentions and search index. Newly mentioned people get an unread mention.</summary>
    public static async Task Update(Transaction transaction, ChatClock clock, Message message, MessageText text)
    {
        var shown = await NamedAfterEdit(transaction, message, text);
        var named = await Notified(transaction, message.SenderId, text, shown);
        var (audience, before) = (text.Audience(shown), message.Audience);
        if (audience > before)
            await EnsureMayMentionAll(transaction, message.ChatId, message.SenderId, clientId: null);
        var teams = await NotifiedTeams(transaction, message.Id, message.SenderId, text, shown);
        await StoreQuiet(transaction, message.Id, [.. shown.Except(named)]);
        await transaction.Run($"""
            delete from mentions where message_id = @Id and person_id <> all(@named) and person_id not in ({TeamMentions.ReachedSql})
                and (@narrows and person_id not in ({ReachedSql}) or @audience = '{MentionAudience.Nobody}' or person_id = @writer);
            update mentions set by_name = person_id = any(@named), written = {Written("person_id")}
            where message_id = @Id and (by_name or person_id = any(@named))
            """, new
        {
            message.Id,
            chat = message.ChatId,
            writer = message.SenderId,
            named = named.Select(each => each.Id).Numbers(),
            usernames = named.Select(each => each.Username).ToArray(),
            audience = $"{audience}",
            narrows = audience < before,
            teams,
        });

        // Fixing a typo must not notify people who have joined or come online since.
        var reach = new Reach(named, audience > before ? audience : default, [.. teams.Except(message.NotifiedTeams)]);
        var added = await Add(transaction, (message.ChatId, message.SenderId, message.Id), reach, clock.Chat.Head);
        added.Remove(message.SenderId);
        await (message.Placement == Placement.Thread
            ? FollowedThreads.AddMentioned(transaction, added, message.Id, (message.ChatId, message.Root, message.Created))
            : ReadMarks.MentionLate(transaction, message.ChatId, message.Created, added));
        await SearchIndexer.Store(transaction, message.Id, new(text, shown, message.FileNames));
    }

    // A webhook is no member, and posts by a manager's leave.
    private static async Task EnsureMayMentionAll(Transaction transaction, ChatId chat, PersonId writer, string? clientId)
    {
        var isRefused = await transaction.Find<bool>("""
            select not exists (select from messages where chat_id = @chat and sender_id = @writer and client_id = @clientId::text)
            from members join chats c on c.id = chat_id
            where c.id = @chat and person_id = @writer and only_managers_mention_all and not is_manager
            """, new { chat, writer, clientId });
        if (isRefused)
            throw Refusal.Forbidden(Chat.OnlyManagersNotifyAll).WithCode("NotToAll");
    }

    /// <summary>Someone who has blocked the writer shows as named, as in a quote, but is not mentioned.</summary>
    private static async Task<List<NamedPerson>> Notified(
        Transaction transaction, PersonId writer, MessageText text, List<NamedPerson> named)
    {
        var blockers = named is [] ? [] : await Blocks.Against(transaction, writer);
        return named.FindAll(person => !text.IsQuiet(person.Username) && !blockers.Contains(person.Id));
    }

    /// <summary>A username that the message already had goes on meaning the same person, whoever has it now.</summary>
    private static async Task<List<NamedPerson>> NamedAfterEdit(Transaction transaction, Message message, MessageText text)
    {
        var (earlier, present) = await transaction.ListBoth<NamedPerson, NamedPerson>($"""
            select p.id, n.written as username, p.name from named_people n join people p on p.id = n.person_id
            where n.message_id = @Id and lower(n.written collate "C") = any(@usernames);
            {NamedSql}
            """, new { message.Id, chat = message.ChatId, usernames = text.Usernames });
        return [.. earlier.Concat(present).DistinctBy(each => each.Username, StringComparer.OrdinalIgnoreCase).DistinctBy(each => each.Id)];
    }

    private static Task<int> StoreQuiet(Transaction transaction, MessageId message, List<NamedPerson> people) => transaction.Run("""
        delete from quiet_mentions where message_id = @message;
        insert into quiet_mentions select id, person, chat_id, clock_stamp(), written
        from messages, unnest(@people, @written) n (person, written) where id = @message
        """, new
    {
        message,
        people = people.Select(person => person.Id).Numbers(),
        written = people.Select(person => person.Username).ToArray(),
    });

    private static string Written(string person) => $"(@usernames::text[])[array_position(@named, {person})]";

    private static Task<List<PersonId>> Add(
        Transaction transaction, (ChatId Chat, PersonId Writer, MessageId Id) message, Reach reach, Stamp? added) =>
        transaction.List<PersonId>($"""
            insert into mentions (message_id, person_id, chat_id, created, by_name, written, added)
            select m.id, person, m.chat_id, m.created, person = any(@named), {Written("person")}, @added::bigint
            from messages m, (
                select unnest(@named) {(reach.Audience == MentionAudience.Nobody ? "" : $"union {ReachedSql}")}
                {(reach.Teams is [] ? "" : $"union {TeamMentions.ReachedSql}")}) reached (person)
            where m.id = @Id and person not in (select person_id from blocks where blocked_id = @writer)
            on conflict do nothing returning person_id
            """, new
        {
            chat = message.Chat,
            writer = message.Writer,
            message.Id,
            named = reach.Named.Select(person => person.Id).Numbers(),
            usernames = reach.Named.Select(person => person.Username).ToArray(),
            audience = $"{reach.Audience}",
            teams = reach.Teams,
            added = added?.Value,
        });

    /// <summary>Stores which teams a message names, and returns those that it notifies.</summary>
    private static async Task<string[]> NotifiedTeams(
        Transaction transaction, MessageId message, PersonId writer, MessageText text, List<NamedPerson> named)
    {
        var others = text.Usernames.Except(named.Select(person => person.Username), StringComparer.OrdinalIgnoreCase);
        return [.. (await TeamMentions.Store(transaction, message, writer, [.. others])).Intersect(text.NotifiedNames)];
    }

    private sealed record Reach(List<NamedPerson> Named, MentionAudience Audience, string[] Teams);
}
