using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Notifications;

namespace ChatWeb.Core.Saved;

/// <summary>Sends reminders that are due. A reminder's state and its notifications commit together, so it is sent once.</summary>
internal sealed class Reminders(Database database, JobQueue queue, NotificationScheduler scheduler)
{
    private const int MaxBatchSize = 200;
    private const string DueSql = "from saved where remind_at <= (select clock_stamp()) and not is_due";

    public async Task SendDue()
    {
        while (await database.Find<bool>($"select exists (select {DueSql})"))
            await queue.InTransaction(SendBatch);
    }

    private async Task SendBatch(Transaction transaction)
    {
        var due = await transaction.List<(long Person, long Chat, long Message)>($"""
            update saved set is_due = true
            where (person_id, message_id) in (select person_id, message_id {DueSql} limit {MaxBatchSize} for update)
            returning person_id, chat_id, message_id
            """);
        await scheduler.Queue(
            transaction,
            "select *, clock_stamp() - @delay, 0 from unnest(@people, @chats, @messages)",
            new
            {
                people = due.Select(each => each.Person).ToArray(),
                chats = due.Select(each => each.Chat).ToArray(),
                messages = due.Select(each => each.Message).ToArray(),
            });
        await MemberState.BumpRevisions(transaction, due.ConvertAll(each => (each.Person, each.Chat)));
    }
}
