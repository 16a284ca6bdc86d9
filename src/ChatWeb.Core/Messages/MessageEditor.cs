using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Messages;

/// <summary>Edits and deletes messages.</summary>
internal sealed class MessageEditor(
    Database database, MessageSql messageSql, Tombstones tombstones, OrphanedFiles orphanedFiles, Members members, GroupLinks links,
    QuotingMessages quoting, IEnumerable<MessagePart> kindsOfPart)
{
    /// <param name="parts">What the new text adds to the message.</param>
    public async Task Edit(
        Person editor, ChatId chat, MessageId id, string? input, TextFormat format, bool isConverted = false, PartWriter[]? parts = null)
    {
        // Parsed before the chat is locked, because sends wait for that lock.
        var content = UserInput.Message(input, mayBeEmpty: true, isConverted);
        var text = new MessageText(content, format);
        var groups = await links.In(text, editor.Id);
        await Change(editor, chat, id, async (transaction, clock, message) =>
        {
            EnsureChangeable(clock, message);
            if (message.SenderId != editor.Id)
                throw Refusal.Forbidden("You can edit only your own messages.");
            if (clock.Chat.IsReadOnly)
                await Managers.EnsureMayManage(transaction, chat, editor.Id, Chat.OnlyManagersWrite);
            if (content.Length == 0 && message is { Files: [], Content: not "" })
                throw Refusal.EmptyMessage();
            if (content == message.Content)
                return;
            if (kindsOfPart.Select(part => part.RefuseEdit?.Invoke(message)).FirstOrDefault(each => each is not null) is { } refusal)
                throw refusal;

            await transaction.Run($"""
                update messages set content = @content, format = @format, edited = true where id = @id;
                {string.Join(';', kindsOfPart.Select(part => part.DropUnlinkedSql).OfType<string>())}
                """, new { id, content, format = format.ToString(), text.Urls });
            await GroupLinks.Store(transaction, id, text, groups);
            foreach (var write in parts ?? [])
                await write(transaction, id);
            await StampEdit(transaction, clock, id, others: []);
            await Mentions.Update(transaction, clock, message, text);
        });
    }

    /// <summary>Leaves a tombstone, so that clients learn of the deletion. It works in an archived chat too.</summary>
    public async Task Delete(Person deleter, ChatId chat, MessageId id)
    {
        await Change(deleter, chat, id, (transaction, clock, message) => Delete(transaction, clock, deleter, message));
        await orphanedFiles.RemoveAll();
    }

    /// <summary>For a caller who has checked that the deleter may see the message, and who then removes orphaned files.</summary>
    public async Task Delete(Transaction transaction, ChatClock clock, Person deleter, Message message)
    {
        if (message.SenderId != deleter.Id && !deleter.IsAdmin)
            throw Refusal.Forbidden("You can delete only your own messages.");
        if (message.Deleted)
            return;

        await tombstones.Leave(transaction, "@Id", new { message.Id });
        if (message.SenderId != deleter.Id)
            await transaction.Audit(new(AuditAction.MessageDeleted, deleter.Id, message.SenderId, message.ChatId));
        await StampEdit(transaction, clock, message.Id, others: message.ThreadId is { } thread ? [thread] : []);
    }

    /// <summary>Adds people whom a message names to its group. The message then mentions them, as if by an edit.</summary>
    public Task AddNonMembers(Person member, ChatId chat, MessageId id, List<Person> nonMembers) =>
        Change(member, chat, id, async (transaction, clock, message) =>
        {
            await members.Add(transaction, clock, member, nonMembers);
            await clock.Restamp(transaction, [id, .. await Replies(transaction, id)]);
            await quoting.Restamp(transaction, clock, "@id", new { id });
            await Mentions.Update(transaction, clock, message, message.ReadText());
        });

    public Task Change(Person member, ChatId chat, MessageId id, Func<Transaction, ChatClock, Message, Task> change) =>
        ChatClock.Change(database, chat, member.Id, async (transaction, clock) =>
        {
            var message = await transaction.Find<Message>(messageSql.One, new { chat, id }) ?? throw Refusal.NoSuchMessage();
            await change(transaction, clock, message);
        });

    /// <summary>Stamps an edit or a deletion. Bots are told of those, and not of every change.</summary>
    private async Task StampEdit(Transaction transaction, ChatClock clock, MessageId id, MessageId[] others)
    {
        await clock.Restamp(transaction, [id, .. await Replies(transaction, id), .. others], ChangeScope.RemovedText);
        await transaction.Run("update messages set rewritten = changed where id = @id", new { id });
        await quoting.Restamp(transaction, clock, "@id", new { id });
    }

    private static Task<List<MessageId>> Replies(Transaction transaction, MessageId id) =>
        transaction.List<MessageId>(
            $"select id from messages m where reply_to = @id and {Message.ShowsQuoteSql("m")} order by created", new { id });

    public static void EnsureChangeable(ChatClock clock, Message message)
    {
        if (clock.Chat.Archived)
            throw Refusal.Archived();
        if (clock.Chat.IsBlocked)
            throw Blocks.Closed();
        if (message.Deleted)
            throw Refusal.Deleted();
    }
}
