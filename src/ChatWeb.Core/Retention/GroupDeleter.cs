using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Retention;

/// <summary>
/// Deletes an archived group for good. One transaction closes it to everyone, and its messages then expire. If the node dies in
/// between, the next retention run removes them.
/// </summary>
internal sealed class GroupDeleter(Database database, TableCatalog tables, ChatExpirer expirer)
{
    public async Task Delete(Person admin, ChatId chat, string? typedName)
    {
        await Holds.DeleteFrom(database, chat, async (transaction, clock) =>
        {
            await EnsureDeletable(transaction, clock.Chat, typedName);
            await Close(transaction, clock);
            await transaction.Audit(new(AuditAction.GroupDeleted, admin.Id, Chat: chat));
        });
        await expirer.Expire(chat, Cutoffs.Everything, () => Task.CompletedTask);
    }

    private static async Task EnsureDeletable(Transaction transaction, Chat chat, string? typedName)
    {
        var retention = await ChatRetention.Read(transaction, chat.Id);
        if (chat.Kind == ChatKind.Direct || retention.IsDeleted)
            throw Refusal.NotFound("There is no such group.");
        if (!chat.Archived)
            throw Refusal.Conflict("Only an archived group can be deleted.");
        if (retention.IsHeld)
            throw Refusal.Conflict("This group is on hold, so it cannot be deleted.");
        var held = await transaction.Find<string>("""
            select name from people p
            where is_held and exists (select from messages where chat_id = @Id and sender_id = p.id and not deleted)
            """, new { chat.Id });
        if (held is not null)
            throw Refusal.Conflict($"{held} is on hold and has written in this group, so it cannot be deleted.");
        if (UserInput.Line(typedName, "The name", 2 * Limits.MaxNameLength).Normalize() != chat.GroupTitle.Normalize())
            throw Refusal.Invalid($"Nothing was deleted. Type the group's name exactly: {chat.GroupTitle}");
    }

    private async Task Close(Transaction transaction, ChatClock clock)
    {
        var (members, linking) = await transaction.ListBoth<PersonId, ChatId>("""
            select person_id from members where chat_id = @Id;
            select distinct chat_id from group_links join messages on id = message_id where target = @Id and chat_id <> @Id
            """, new { clock.Chat.Id });
        await ChatClock.WithLocks(transaction, linking, other => other.RaiseFloor());
        await transaction.RunWithoutTimeout(tables.Sql(table => table.OnGroupDeleted, "@Id"), new { clock.Chat.Id });
        clock.RaiseFloor(scope: ChangeScope.RemovedText);
        await People.BumpRevision(transaction, members);
        await Installation.BumpRevocations(transaction);
    }
}
