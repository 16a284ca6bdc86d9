using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Writing;

/// <summary>A stored message, with what earlier imports gave it. Version 1.0 did not record that.</summary>
/// <param name="Reactions">Each as its emoji and its person's id.</param>
internal sealed record ExistingMessage(
    MessageId Id, Stamp Created, Stamp Changed, PersonId SenderId, string Content, bool Edited, bool Deleted, bool Imported,
    Placement Placement, bool IsPinned, bool MentionsErased, long GroupLinks, string[] FileNames, string[] Reactions,
    Stamp? SourceEdited, long? SourceText, long[] SourceParts, long? SourceFingerprint)
{
    /// <summary>Whether no import may change it.</summary>
    public bool IsFixed => Deleted || !Imported;

    public bool HasSource => SourceText is not null;

    /// <summary>Whether it changed after the import. Only imports leave the changed stamp alone.</summary>
    public bool IsTouched => Changed > Created;

    /// <summary>
    /// SQL for the message of <c>@chat</c> with a given stamp. During an import the planner may think that the chat is empty and scan it
    /// through the wrong index. Only the right index gives this sort order.
    /// </summary>
    public static string At(string stamp) => $"""
        select * from (select * from messages where (chat_id, created) >= (@chat, {stamp}) order by chat_id, created limit 1) next
        where chat_id = @chat and created = {stamp}
        """;

    public static async Task<Dictionary<Stamp, ExistingMessage>> In(Database database, ChatId chat, IEnumerable<Stamp> created) =>
        (await database.List<ExistingMessage>($$"""
            select id, created, changed, sender_id, content, m.edited, deleted, imported, placement,
                pinned is not null as is_pinned,
                exists (select from mentions join people p on p.id = person_id where message_id = m.id and is_erased) as mentions_erased,
                (select count(*) from group_links where message_id = m.id) as group_links,
                array(select name from files where message_id = m.id) as file_names,
                array(select emoji || ' ' || person_id from reactions where message_id = m.id) as reactions,
                s.edited as source_edited, s.text as source_text, coalesce(s.parts, '{}') as source_parts,
                s.fingerprint as source_fingerprint
            from unnest(@created) wanted
            cross join lateral ({{At("wanted")}}) m
            left join lateral (select * from import_sources where message_id = m.id offset 0) s on true
            """, new { chat, created = created.Numbers() })).ToDictionary(message => message.Created);

    /// <param name="claimed">The people who have signed in, and so could have edited their messages.</param>
    public bool WasRewrittenHere(HashSet<PersonId> claimed) => HasSource
        ? SourceText != Fingerprints.Of(Content)
        : MentionsErased || (Edited && IsTouched && claimed.Contains(SenderId));

    /// <summary>Whether the stored text came from a newer export than this message.</summary>
    public bool IsNewerThan(ImportedMessage message) => message.Edited < (SourceEdited ?? new(Edited ? 1 : 0));
}
