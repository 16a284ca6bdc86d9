using ChatWeb.Core.Chats;
using ChatWeb.Core.FollowUps;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Keeping;

/// <summary>Makes reminders due. The mark and its notifications commit together, so each comes once, on whichever node.</summary>
internal sealed class Reminders(Database database, JobQueue queue, Candidates candidates)
{
    private const int MaxBatchSize = 200;
    private const string DueSql = "from saved where remind_at <= (select clock_stamp()) and not is_due";

    public async Task RingRipe()
    {
        while (await database.Find<bool>($"select exists (select {DueSql})"))
            await queue.InTransaction(Ring);
    }

    private async Task Ring(Transaction transaction)
    {
        var rung = await transaction.List<(long Person, long Chat, long Message)>($"""
            update saved set is_due = true
            where (person_id, message_id) in (select person_id, message_id {DueSql} limit {MaxBatchSize} for update)
            returning person_id, chat_id, message_id
            """);
        await candidates.Queue(
            transaction,
            "select *, clock_stamp() - @delay, 0 from unnest(@people, @chats, @messages)",
            new
            {
                people = rung.Select(each => each.Person).ToArray(),
                chats = rung.Select(each => each.Chat).ToArray(),
                messages = rung.Select(each => each.Message).ToArray(),
            });
        foreach (var (person, chat) in rung.Select(each => (each.Person, each.Chat)).Distinct().Order())
            await MemberState.BumpRevision(transaction, new(person), new(chat));
    }
}
