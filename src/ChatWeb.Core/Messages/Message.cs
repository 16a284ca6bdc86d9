using System.Text.Json.Serialization;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Reactions;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Messages;

/// <summary>Where a message shows. A quoting reply is in the chat, and Both is a thread's reply that was also sent there.</summary>
[JsonConverter(typeof(JsonStringEnumConverter<Placement>))]
internal enum Placement { Chat, Thread, Both }

internal static class Placements
{
    public static Placement Of(bool inThread, bool alsoInChat) =>
        !inThread ? Placement.Chat : alsoInChat ? Placement.Both : Placement.Thread;
}

/// <param name="People">Those who wrote the last replies, the latest first.</param>
internal sealed record ThreadSummary(long Replies, Stamp Last, Replier[] People)
{
    public const int MaxRepliesScanned = 50;
}

internal sealed record Replier(PersonId Id, string Name);

/// <summary>A message's current state, with all that it takes to show it. Nothing here depends on the viewer.</summary>
/// <param name="Created">Its place in the chat.</param>
/// <param name="Changed">The stamp of the last change to anything in this record.</param>
/// <param name="CustomEmoji">The custom emoji that its text or its reactions may use.</param>
/// <param name="ThreadId">The message that this reply's chain starts from.</param>
internal sealed record Message(
    MessageId Id, ChatId ChatId, PersonId SenderId, string SenderName, bool FromBot, Stamp Created, Stamp Changed,
    string Content, TextFormat Format, string? ClientId, bool Edited, bool Deleted, MessageId? ReplyTo, MessageId? ThreadId,
    Placement Placement, ThreadSummary? Thread, Excerpt.Source? Quote, NamedPerson[] Mentions, Reaction[] Reactions, StoredFile[] Files,
    string[] CustomEmoji, GroupLink[] Groups, LinkPreview[] Previews, bool IsPinned)
{
    /// <summary>What shows in place of one that was deleted.</summary>
    public const string Tombstone = "This message was deleted.";

    /// <summary>The end of a query for the people whom mentions <c>n</c> name, as <see cref="NamedPerson"/>.</summary>
    public const string MentionedJson = """
        coalesce(json_agg(json_build_object('id', p.id, 'username', n.written, 'name', p.name) order by p.id), '[]')
        from mentions n join people p on p.id = n.person_id and n.by_name
        """;

    /// <summary>SQL for whether message <c>m</c> shows a quote. In a thread, the first message is right above.</summary>
    public const string Quotes = "not m.deleted and (m.placement <> 'Thread' or m.reply_to <> m.thread_id)";

    /// <summary>The first message of its thread, which may be itself.</summary>
    public MessageId Root => ThreadId ?? Id;

    public long Replies => Thread?.Replies ?? 0;

    public MentionAudience Audience => ReadText().Audience(Mentions);

    public string? FileNames => StoredFile.NamesOf(Files);

    public StoredFile FileAt(int position) =>
        Files.ElementAtOrDefault(position) ?? throw Refusal.NotFound("This message has no such file.");

    public bool IsCustom(string emoji) => Emoji.CustomName(emoji) is { } name && CustomEmoji.Contains(name);

    public MessageText ReadText() => new(Content, Format);

    public EditableText ReadForEditing() => new(ReadText());

    /// <summary>
    /// SQL for the messages that <paramref name="rows"/> picks from the messages table, oldest first unless told otherwise.
    /// </summary>
    public static string Select(string rows, string order = "m.created") => $"""
        select m.id, m.chat_id, m.sender_id, sender.name as sender_name, sender.is_bot as from_bot, m.created, m.changed,
            m.content, m.format, m.client_id, m.edited, m.deleted, m.reply_to, m.thread_id, m.placement,
            (select json_build_object(
                'replies', (select count(*) from messages where thread_id = m.id and not deleted), 'last', max(last), 'people',
                json_agg(json_build_object('id', id, 'name', (select name from people p where p.id = r.id)) order by last desc))
             from (
                select sender_id, max(created) from (
                    select sender_id, created from messages where thread_id = m.id and not deleted
                    order by created desc limit {ThreadSummary.MaxRepliesScanned}) latest
                group by 1) r (id, last)
             having count(*) > 0) as thread,
            (select {Excerpt.Json} from messages e where e.id = m.reply_to and {Quotes}) as quote,
            (select {MentionedJson} where n.message_id = m.id) as mentions,
            (select coalesce(json_agg(json_build_object('emoji', emoji, 'people', ids, 'names', array(
                select (select name from people where id = listed)
                from unnest(ids[:{Reaction.MaxListed}]) listed)) order by first, emoji), '[]')
             from (select emoji, array_agg(person_id order by created, person_id), min(created) from reactions where message_id = m.id
                   group by 1) r (emoji, ids, first)) as reactions,
            (select coalesce(json_agg(f order by position), '[]') from files f where f.message_id = m.id) as files,
            array(select name from custom_emoji where name in (
                select unnest(string_to_array(replace(m.content, '\', ''), ':')) where strpos(m.content, ':') > 0
                union all select btrim(emoji, ':')
                from reactions where message_id = m.id and emoji like ':%') order by name) as custom_emoji,
            (select coalesce(json_agg(g order by written), '[]') from group_links g where g.message_id = m.id) as groups,
            (select coalesce(json_agg(v order by position), '[]') from (
                select position, address as url, title, description, site, picture is not null as has_picture
                from previews where message_id = m.id and title is not null) v) as previews,
            m.pinned is not null as is_pinned
        from ({rows}) m cross join lateral (select name, is_bot from people where id = m.sender_id offset 0) sender
        order by {order}
        """;
}

internal sealed record LinkPreview(int Position, string Url, string Title, string? Description, string Site, bool HasPicture);
