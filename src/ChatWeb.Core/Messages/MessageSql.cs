namespace ChatWeb.Core.Messages;

/// <summary>Builds the queries that load a <see cref="Message"/> with all its parts.</summary>
internal sealed class MessageSql(IEnumerable<MessagePart> parts)
{
    private readonly string partsSql = string.Join(", ", parts.Select(part => $"'{part.Name}', ({part.SelectSql})"));

    /// <summary>The message <c>@id</c> of the chat <c>@chat</c>.</summary>
    public string One => field ??= Select("select * from messages where id = @id and chat_id = @chat");

    /// <param name="rows">A query for rows of the table messages.</param>
    /// <param name="order">It can refer to those rows as <c>m</c>.</param>
    public string Select(string rows, string order = "m.created") => $"""
        select m.id, m.chat_id, m.sender_id, sender.name as sender_name, sender.is_bot as from_bot, m.created, m.changed,
            m.content, m.format, m.client_id, m.edited, m.deleted, m.reply_to, m.thread_id, m.placement,
            (select json_build_object(
                'replies', (select count(*) from messages where thread_id = m.id and not deleted), 'last', max(last), 'people',
                json_agg(json_build_object('id', id, 'name', (select name from people p where p.id = r.id)) order by last desc))
             from (
                select sender_id, max(created) from (
                    select sender_id, created from messages where thread_id = m.id and not deleted
                    order by created desc limit {ThreadSummary.MaxRepliesScanned}) latest
                group by sender_id) r (id, last)
             having count(*) > 0) as thread,
            (select {Excerpt.JsonSql("e")} from messages e where e.id = m.reply_to and {Message.ShowsQuoteSql("m")}) as quote,
            {Message.MentionsSql("m.id")} as mentions,
            array(select name from custom_emoji where name in (
                select case when m.format = 'Composer' then lower(word) else word end
                from unnest(string_to_array(replace(m.content, '\', ''), ':')) word where strpos(m.content, ':') > 0
                union all select btrim(emoji, ':')
                from reactions where message_id = m.id and emoji like ':%') order by name) as custom_emoji,
            (select coalesce(json_agg(g order by written), '[]') from group_links g where g.message_id = m.id) as groups,
            array(select name from team_mentions where message_id = m.id order by name) as teams,
            json_build_object({partsSql}) as parts
        from ({rows}) m cross join lateral (select name, is_bot from people where id = m.sender_id offset 0) sender
        order by {order}
        """;
}
