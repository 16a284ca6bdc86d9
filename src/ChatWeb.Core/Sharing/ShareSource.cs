using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Sharing;

/// <summary>Why showing a message in another chat needs a warning.</summary>
internal enum ShareRisk { None, PrivateChat, Guests }

/// <summary>A message that a person can read, as it would be shared to one chat.</summary>
internal sealed record ShareSource(MessageId Id, ChatId ChatId, string? GroupName, ShareRisk Risk)
{
    /// <returns>Null if it is deleted or the person cannot read it, which look the same as if it did not exist.</returns>
    public static Task<ShareSource?> Find(Database database, PersonId person, ChatId from, MessageId id, ChatId to) =>
        database.Find<ShareSource>("""
            select m.id, m.chat_id, case when c.kind = 'Open' and c.id <> @to then c.name end as group_name,
                case when c.id = @to then 'None'
                    when c.kind <> 'Open' then 'PrivateChat'
                    when exists (
                        select from people p where is_guest and not is_deactivated
                            and exists (select from members where person_id = p.id and chat_id = @to)
                            and not exists (select from members where person_id = p.id and chat_id = c.id)) then 'Guests'
                    else 'None' end as risk
            from messages m join chats c on c.id = m.chat_id
            where m.id = @id and c.id = @from and not m.deleted and (
                exists (select from members where person_id = @person and chat_id = c.id)
                or c.kind = 'Open' and not (select is_guest from people where id = @person))
            """, new { person, from, id, to });

    /// <summary>The source is locked, so an edit of it either has ended, or will find this quote and restamp it.</summary>
    /// <param name="url">The link that the quote stands for, if any.</param>
    public PartWriter Quote(string? url) => (transaction, message) => transaction.Run("""
        select from messages where id = @Id for share;
        insert into shares select @message, @Id, coalesce(max(position) + 1, 0), @url, @GroupName, @isWarned
        from shares where message_id = @message having @Id <> @message and exists (select from messages where id = @Id)
        on conflict do nothing
        """, new { message, Id, url, GroupName, isWarned = Risk == ShareRisk.PrivateChat });
}
