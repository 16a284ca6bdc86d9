using ChatWeb.Core.Messages;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Exports;

/// <summary>A message that is here already, with what imports have given it. Version 1.0 kept no note of that.</summary>
/// <param name="Reactions">Each as its emoji and its person's id.</param>
internal sealed record ExistingMessage(
    MessageId Id, Stamp Created, Stamp Changed, PersonId SenderId, string Content, bool Edited, bool IsFixed, Placement Placement,
    bool IsPinned, bool MentionsErased, long GroupLinks, string[] FileNames, string[] Reactions,
    Stamp? SourceEdited, long? SourceText, long[] SourceParts)
{
    public bool HasSource => SourceText is not null;

    /// <summary>An import gives a message no new stamp, and everything else does.</summary>
    public bool IsTouched => Changed > Created;

    /// <summary>
    /// SQL for the message of <c>@chat</c> with a stamp. The planner may take a chat that is being imported for empty, and would
    /// then as gladly read all of it through another index. Only one index gives this order.
    /// </summary>
    public static string At(string stamp) => $"""
        select * from (select * from messages where (chat_id, created) >= (@chat, {stamp}) order by chat_id, created limit 1) next
        where chat_id = @chat and created = {stamp}
        """;

    public static async Task<Dictionary<Stamp, ExistingMessage>> In(Database database, ChatId chat, IEnumerable<Stamp> created) =>
        (await database.List<ExistingMessage>($$"""
            select id, created, changed, sender_id, content, m.edited, deleted or not imported as is_fixed, placement,
                pinned is not null as is_pinned,
                exists (select from mentions join people p on p.id = person_id where message_id = m.id and is_erased) as mentions_erased,
                (select count(*) from group_links where message_id = m.id) as group_links,
                array(select name from files where message_id = m.id) as file_names,
                array(select emoji || ' ' || person_id from reactions where message_id = m.id) as reactions,
                s.edited as source_edited, s.text as source_text, coalesce(s.parts, '{}') as source_parts
            from unnest(@created) wanted
            cross join lateral ({{At("wanted")}}) m
            left join lateral (select * from import_sources where message_id = m.id offset 0) s on true
            """, new { chat, created = created.Numbers() })).ToDictionary(message => message.Created);

    /// <param name="claimed">Those who could have edited their own.</param>
    public bool WasRewrittenHere(HashSet<PersonId> claimed) => HasSource
        ? SourceText != ImportedMessage.Fingerprint(Content)
        : MentionsErased || (Edited && IsTouched && claimed.Contains(SenderId));

    /// <summary>Whether this is from an export that was made before the one that gave its text.</summary>
    public bool IsNewerThan(ImportedMessage message) => message.Edited < (SourceEdited ?? new(Edited ? 1 : 0));
}
