using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Sharing;

/// <param name="Source">Null if its group has become private since.</param>
/// <param name="GroupName">Null if it is in the same chat, or in a private one.</param>
internal sealed record SharedMessage(MessageId Id, ChatId ChatId, Stamp Created, string? GroupName, bool IsWarned, Excerpt.Source? Source)
{
    /// <summary>A message that would fill a screen is cut to so many characters.</summary>
    public const int MaxLength = 600;
}

internal static class SharesPart
{
    public static MessagePart Definition { get; } = new(
        "Shares",
        new("shares", CopiedTo.BackupAndExport) { OnMessageDeleted = RowRule.Delete("message_id") },
        $"""
        select json_agg(json_build_object(
            'id', e.id, 'chat_id', e.chat_id, 'created', e.created, 'group_name', s.group_name, 'is_warned', s.is_warned,
            'source', case when s.is_warned or e.chat_id = m.chat_id or (select kind from chats where id = e.chat_id) = 'Open'
                then {Excerpt.JsonSql("e")} end) order by s.position)
        from shares s cross join lateral (select * from messages where id = s.source_id offset 0) e where s.message_id = m.id
        """)
    {
        DropUnlinkedSql = "delete from shares where message_id = @id and url is not null and url <> all(@Urls)",
        MessagesShowingSql = sources => $"select message_id from shares where source_id in ({sources})",
        ChatsShowingPersonSql = """
            select m.chat_id from shares s join messages m on m.id = s.message_id join messages e on e.id = s.source_id
            where e.sender_id = @person or e.id in (select message_id from named_people where person_id = @person)
            """,
        Export = (message, ids) => new
        {
            shared = message.Shares.Select(each => new { channel = ids.Chats[each.ChatId], ts = SlackTime.Format(each.Created) }),
        },
    };

    extension(Message message)
    {
        public SharedMessage[] Shares => message.Parts.Get<SharedMessage[]>(Definition) ?? [];
    }
}
