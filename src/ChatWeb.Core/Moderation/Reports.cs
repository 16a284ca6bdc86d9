using ChatWeb.Core.Accounts;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Moderation;

/// <param name="Content">The message's text when it was reported. Null once it is deleted.</param>
internal sealed record Report(MessageId MessageId, string ReporterName, Stamp Created, string Reason, string? Content, string ChatName);

/// <param name="Reports">The oldest first.</param>
internal sealed record ReportedMessage(Message Message, List<Report> Reports);

/// <summary>The messages that wait for an admin's decision. A report shows admins that one message, wherever it is.</summary>
internal sealed class Reports(
    Database database, Timeline timeline, MessageSql messageSql, MessageEditor editor, OrphanedFiles orphanedFiles, NoticeBoard board)
{
    public const int MaxReasonLength = 500;

    /// <summary>The caller has checked that the reporter can read the chat. Reporting again keeps the text as it first was.</summary>
    public async Task Add(PersonId reporter, ChatId chat, MessageId id, string? input)
    {
        var reason = UserInput.Line(input, "A reason", MaxReasonLength);
        var added = await database.Run("""
            insert into reports as r (message_id, person_id, reason, content)
            select id, @reporter, @reason, content from messages where id = @id and chat_id = @chat and not deleted for share
            on conflict (message_id, person_id) do update set reason = coalesce(nullif(excluded.reason, ''), r.reason)
            """, new { reporter, chat, id, reason });
        if (added == 0)
            throw Refusal.Deleted();
        await board.Raise(NoticeTopic.Reports, new(AuditAction.MessageReported, Actor: null));
    }

    public Task<int> Count() => database.Find<int>("select count(distinct message_id)::int from reports");

    /// <summary>The longest waiting first.</summary>
    public async Task<PagedList<ReportedMessage>> Waiting(int page)
    {
        var total = await Count();
        page = PagedList.ClampPage(total, page);
        var reports = (await database.List<Report>($"""
            select r.message_id, p.name as reporter_name, r.created, r.reason, r.content, {Chat.GroupTitleSql("c")} as chat_name
            from reports r join people p on p.id = r.person_id join messages m on m.id = r.message_id join chats c on c.id = m.chat_id
            where r.message_id in (
                select message_id from reports group by message_id order by min(created) limit @PageSize offset (@page - 1) * @PageSize)
            order by r.created
            """, new { page, PagedList.PageSize })).ToLookup(report => report.MessageId);
        var messages = (await timeline.Get(reports.Select(each => each.Key))).OrderBy(message => reports[message.Id].First().Created.Value);
        return new([.. messages.Select(message => new ReportedMessage(message, [.. reports[message.Id]]))], "", page, total);
    }

    /// <returns>Null unless the message waits for a decision.</returns>
    public async Task<Message?> Find(MessageId id) =>
        await database.Find<bool>("select true from reports where message_id = @id", new { id })
            ? (await timeline.Get([id])).SingleOrDefault()
            : null;

    /// <returns>False if it waited no longer.</returns>
    public Task<bool> Dismiss(Person admin, MessageId id) => Decide(
        id, (transaction, _, message) => transaction.Audit(new(AuditAction.ReportDismissed, admin.Id, message.SenderId, message.ChatId)));

    /// <returns>False if it waited no longer.</returns>
    public async Task<bool> DeleteMessage(Person admin, MessageId id)
    {
        var isDeleted = await Decide(id, (transaction, clock, message) => editor.Delete(transaction, clock, admin, message));
        await orphanedFiles.RemoveAll();
        return isDeleted;
    }

    /// <summary>For after reports may have gone, as with their messages.</summary>
    public async Task ClearNoticeIfNone()
    {
        if (await Count() == 0)
            await board.Clear(NoticeTopic.Reports);
    }

    private async Task<bool> Decide(MessageId id, Func<Transaction, ChatClock, Message, Task> decision)
    {
        if (await Find(id) is not { ChatId: var chat })
            return false;
        var isDecided = false;
        await ChatClock.Change(database, chat, async (transaction, clock) =>
        {
            if (isDecided = await transaction.Run("delete from reports where message_id = @id", new { id }) > 0)
                await decision(transaction, clock, (await transaction.Find<Message>(messageSql.One, new { chat, id }))!);
        });
        await ClearNoticeIfNone();
        return isDecided;
    }
}
