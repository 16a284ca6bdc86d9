using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Export;

/// <param name="Name">Its key in the JSON.</param>
/// <param name="Sql">Its rows, for <c>@person</c> and an <see cref="ExportScope"/>. The columns become the fields.</param>
internal sealed record DataSection(string Name, Phrase Title, string Sql);

/// <summary>What a copy of one person's data holds. No query here may give what someone else wrote, nor any secret.</summary>
internal static class PersonalDataSections
{
    private const string InScope = $"join titles t on t.chat_id = m.chat_id and {ExportScope.Sql}";

    // A direct chat goes by its other people.
    private static readonly string Titles = $"""
        with titles as materialized (
            select c.id as chat_id, coalesce(nullif({Chat.TitleSql("c", "me")}, ''), 'Notes to self') as chat
            from chats c, (select @person as person_id) me
            where not c.is_deleted and (c.kind <> 'Direct' or @person::text = any(string_to_array(c.direct_key, ' '))))
        """;

    public static DataSection Profile { get; } = new("profile", "Profile", """
        select id, username, name, coalesce(email, imported_email) as email,
            case when is_admin then 'admin' when is_guest then 'guest' else 'member' end as role, is_deactivated as deactivated,
            title, status, time_zone, case when picture is not null then 'picture.webp' end as picture, signed_in_at,
            array(select t.name from teams t join team_members on team_id = t.id where person_id = p.id order by t.name) as teams,
            array(select b.username from blocks join people b on b.id = blocked_id where person_id = p.id order by b.username) as blocked,
            array(select name from custom_emoji where created_by = p.id order by name)::text[] as custom_emoji,
            theme, language, keywords, level as notifications
        from people p left join profiles on profiles.person_id = p.id left join preferences on preferences.person_id = p.id
        where id = @person
        """);

    public static DataSection Files { get; } = new("files", "Files", $"""
        {Titles} select m.id as message_id, m.chat_id, {Time("m.created")} as sent_at, chat, f.name, f.size,
            'files/' || f.key || '/' || f.name as path
        from messages m {InScope} join files f on f.message_id = m.id where m.sender_id = @person order by m.created, f.position
        """);

    public static DataSection[] Lists { get; } =
    [
        new("memberships", "Chats", $"""
            {Titles} select chat_id, chat, lower(kind) as kind, is_manager as manager, muted, is_favourite as favourite
            from members join titles using (chat_id) join chats on id = chat_id
            where person_id = @person and chat_id = coalesce(@onlyChat, chat_id) order by lower(chat), chat_id
            """),
        new("messages", "Messages", $"""
            {Titles} select m.id, m.chat_id, m.thread_id, {Time("m.created")} as sent_at, chat, content, edited,
                (select options from polls where message_id = m.id) as poll_options
            from messages m {InScope} where m.sender_id = @person and not deleted order by lower(chat), m.chat_id, m.created
            """),
        Files,
        new("reactions", "Reactions", $"""
            {Titles} select m.id as message_id, m.chat_id, {Time("m.created")} as message_sent_at, chat, emoji
            from reactions r join messages m on m.id = r.message_id {InScope} where r.person_id = @person order by r.created
            """),
        // An admin can ask for the copy, and must not learn an anonymous vote.
        new("votes", "Votes in named polls", $"""
            {Titles} select m.id as message_id, m.chat_id, {Time("m.created")} as poll_sent_at, chat,
                array(select option + 1 from unnest(v.options) option) as option_numbers
            from votes v join polls using (message_id) join messages m on m.id = v.message_id {InScope}
            where v.person_id = @person and not is_anonymous order by m.created
            """),
        new("saved", "Saved messages", $"""
            {Titles} select m.id as message_id, m.chat_id, {Time("m.created")} as message_sent_at, chat, {Time("remind_at")} as remind_at
            from saved s join messages m on m.id = s.message_id {InScope} where s.person_id = @person order by s.saved
            """),
        new("scheduled", "Scheduled messages", $"""
            {Titles} select m.chat_id, {Time("m.created")} as send_at, chat, content
            from (select *, send_at as created from scheduled) m {InScope} where m.person_id = @person order by m.created
            """),
        new("reports", "Reports that wait for an admin", $"""
            {Titles} select m.id as message_id, m.chat_id, {Time("r.created")} as reported_at, chat, reason
            from reports r join messages m on m.id = r.message_id {InScope} where r.person_id = @person order by r.created
            """),
        new("signIns", "Browsers and API tokens", """
            select case kind when 'SignIn' then 'browser' else 'token' end as kind, label, address as ip_address, created_at, used_at
            from credentials where person_id = @person order by id
            """),
    ];

    private static string Time(string stamp) => $"timestamptz 'epoch' + {stamp} * interval '1 microsecond'";
}
