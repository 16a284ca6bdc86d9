using ChatWeb.Core.Accounts;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Chats;

/// <summary>Shuts a person out or lets them back in. Their direct chats say which, so that nobody waits for an answer.</summary>
internal sealed class Deactivation(Database database)
{
    public Task Set(Person admin, PersonId person, bool deactivated) => database.Change(async transaction =>
    {
        if (admin.Id == person)
            throw Refusal.Invalid("You cannot deactivate yourself.");

        await People.SetDeactivated(transaction, person, deactivated);
        var chats = await transaction.List<ChatId>(
            "select id from chats join members on chat_id = id where person_id = @person and kind = 'Direct'", new { person });
        await ChatClock.HoldEach(transaction, chats, clock => clock.Describe());
    });
}
