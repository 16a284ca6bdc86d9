using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Pins;

/// <summary>A chat's pinned messages. Anyone who may write in it may pin and unpin.</summary>
internal sealed class PinnedMessages(Database database, MessageSql messageSql, MessageEditor messageEditor)
{
    public const int MaxCount = 100;

    private const string Pinned = "messages where chat_id = @chat and pinned is not null";

    /// <summary>The last pinned comes first.</summary>
    public Task<List<Message>> In(ChatId chat) =>
        database.List<Message>(messageSql.Select($"select * from {Pinned}", "m.pinned desc"), new { chat });

    public Task Set(Person member, ChatId chat, MessageId id, bool on) =>
        messageEditor.Change(member, chat, id, async (transaction, clock, message) =>
        {
            MessageEditor.EnsureChangeable(clock, message);
            if (clock.Chat.IsReadOnly)
                await Managers.EnsureMayManage(transaction, chat, member.Id, "Only managers can pin in this group.");
            if (message.IsPinned == on)
                return;
            if (on && await transaction.Find<long>($"select count(*) from {Pinned}", new { chat }) >= MaxCount)
            {
                throw Refusal.TooLarge(Phrase.Plural(
                    MaxCount,
                    "A chat can have at most {0} pinned message. Unpin one first.",
                    "A chat can have at most {0} pinned messages. Unpin one first."));
            }

            await clock.Restamp(transaction, [id], ChangeScope.Decorations);
            await transaction.Run("update messages set pinned = case when @on then changed end where id = @id", new { id, on });
        });
}
