using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Saved;

/// <summary>Reminders of something that is no message yet. Each becomes one, in its person's chat with themselves.</summary>
internal sealed class NotesToSelf(ChatCreator chatCreator, MessageSender messageSender)
{
    /// <param name="note">Its chat and what it replies to do not count.</param>
    public async Task<Message> Remind(Person person, Draft note, Stamp at)
    {
        Task Save(Transaction transaction, MessageId message) => transaction.Run("""
            insert into saved (person_id, message_id, chat_id, remind_at)
            select sender_id, id, chat_id, @at from messages where id = @message
            """, new { message, at });
        var draft = note.MovedTo(await chatCreator.GetOrCreateDirect(person, []));
        return (await messageSender.Send(draft with { Parts = [.. draft.Parts, Save] })).Message;
    }
}
