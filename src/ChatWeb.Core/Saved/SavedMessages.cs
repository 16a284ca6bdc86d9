using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Saved;

internal sealed record SavedMessage(MessageId MessageId, Stamp? RemindAt, bool IsDue);

/// <summary>Messages that a person has saved for later. Those of a chat that they have left are hidden until they rejoin.</summary>
internal sealed class SavedMessages(Database database, Timeline timeline)
{
    private const string Own = "from saved join members using (person_id, chat_id) where person_id = @person";

    public Task<SavedMessage?> Find(PersonId person, MessageId message) =>
        database.Find<SavedMessage>($"select message_id, remind_at, is_due {Own} and message_id = @message", new { person, message });

    /// <summary>Reminders come first, the earliest at the top, and then the rest from the last saved.</summary>
    public async Task<PagedList<(SavedMessage Saving, Message Message)>> Of(PersonId person, int page)
    {
        var total = await database.Find<int>($"select count(*)::int {Own}", new { person });
        page = PagedList.ClampPage(total, page);
        var savings = await database.List<SavedMessage>(
            $"select message_id, remind_at, is_due {Own} order by remind_at, saved desc limit @PageSize offset (@page - 1) * @PageSize",
            new { person, page, PagedList.PageSize });
        var messages = (await timeline.Get(savings.Select(saving => saving.MessageId))).ToDictionary(message => message.Id);
        savings.RemoveAll(saving => !messages.ContainsKey(saving.MessageId));
        return new(savings.ConvertAll(saving => (saving, messages[saving.MessageId])), "", page, total);
    }

    /// <summary>Saving again leaves a reminder as it is.</summary>
    public Task Save(PersonId person, Message message) => Store(person, message, "nothing", null);

    public async Task Remind(PersonId person, Message message, Stamp at) => await Store(
        person, message, "update set remind_at = excluded.remind_at, is_due = false",
        at > await database.Now() ? at : throw Refusal.TimeHasPassed());

    public Task Remove(PersonId person, Message message) => database.InTransaction(async transaction =>
    {
        await transaction.Run("delete from saved where person_id = @person and message_id = @Id", new { person, message.Id });
        await MemberState.BumpRevision(transaction, person, message.ChatId);
    });

    // The lock prevents a concurrent deletion of the message.
    private Task Store(PersonId person, Message message, string ifSaved, Stamp? at) => database.InTransaction(async transaction =>
    {
        if (await transaction.Find<bool?>("""
            select deleted and not exists (select from saved where person_id = @person and message_id = @Id)
            from messages where id = @Id for share
            """, new { person, message.Id }) is not false)
        {
            throw Refusal.Deleted();
        }
        await transaction.Run($"""
            insert into saved (person_id, message_id, chat_id, remind_at) values (@person, @Id, @ChatId, @at)
            on conflict (person_id, message_id) do {ifSaved}
            """, new { person, message.Id, message.ChatId, at = at?.Value });
        await MemberState.BumpRevision(transaction, person, message.ChatId);
    });
}
