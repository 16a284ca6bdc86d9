using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>Who may manage a group: its managers, or else all its members. A guest never may.</summary>
internal sealed class Managers(Database database)
{
    /// <summary>SQL for whether a member may manage a chat.</summary>
    public static string MayManageSql(string chat, string member) =>
        $"({member}.is_manager or not {chat}.has_managers) and not exists (select from people where id = {member}.person_id and is_guest)";

    /// <summary>Makes a change in its own transaction, and refuses unless the person may manage the chat.</summary>
    public static Task Change(Database database, ChatId chat, PersonId member, Func<Transaction, ChatClock, Task> change) =>
        ChatClock.Change(database, chat, member, async (transaction, clock) =>
        {
            await EnsureMayManage(transaction, chat, member, "Only this group's managers can do that.");
            await change(transaction, clock);
        });

    public static async Task EnsureMayManage(Transaction transaction, ChatId chat, PersonId member, Phrase otherwise)
    {
        var mayManage = await transaction.Find<bool>(
            $"select {MayManageSql("c", "me")} from members me join chats c on c.id = me.chat_id " +
            $"where c.id = @chat and me.person_id = @member",
            new { chat, member });
        if (!mayManage)
            throw Refusal.Forbidden(otherwise);
    }

    /// <summary>Adding the first manager takes the right to manage away from the other members.</summary>
    /// <param name="shownConsequence">The consequence that the confirmation showed.</param>
    public Task Add(Person manager, ChatId chat, PersonId person, Consequence? shownConsequence = null) =>
        Change(database, chat, manager.Id, (transaction, clock) =>
        {
            EnsureMayRestrict(manager, clock.Chat);
            Consequences.OfNewManager(clock.Chat).EnsureWasShown(shownConsequence);
            return Add(transaction, clock, manager, person);
        });

    /// <summary>Anyone can join an open group that all members manage, so only an admin may give it a manager or make it private.</summary>
    public static bool MayRestrict(Person manager, Chat chat) => chat.HasManagers || chat.Kind != ChatKind.Open || manager.IsAdmin;

    public static void EnsureMayRestrict(Person manager, Chat chat)
    {
        if (!MayRestrict(manager, chat))
            throw Refusal.Forbidden("Anyone can join and manage this group, so only an admin can give it a manager or make it private.");
    }

    /// <summary>For an admin, who need not be a member. The new manager must be one, so this gives nobody new access.</summary>
    public Task Appoint(Person admin, ChatId chat, PersonId person) =>
        ChatClock.Change(database, chat, (transaction, clock) => Add(transaction, clock, admin, person));

    public Task Remove(Person manager, ChatId chat, PersonId person) => Change(database, chat, manager.Id, async (transaction, clock) =>
    {
        if (!await SetManager(transaction, chat, person, isManager: false))
            return;
        var hasAnother = await transaction.Find<bool>(
            "select true from members join people p on p.id = person_id where chat_id = @chat and is_manager and not is_deactivated",
            new { chat });
        if (!hasAnother)
            throw Refusal.Conflict("This is the only manager. Make another first, or let all members manage the group.");
        await clock.AddSystemMessage(transaction, AuditAction.ManagerRemoved, manager.Id, person);
    });

    /// <summary>Lets all members manage the group, and so write in it.</summary>
    public Task LetAllManage(Person manager, ChatId chat) => Change(database, chat, manager.Id, async (transaction, clock) =>
    {
        if (!clock.Chat.HasManagers)
            return;
        await transaction.Run("""
            update chats set has_managers = false, is_read_only = false, only_managers_mention_all = false where id = @chat;
            update members set is_manager = false where chat_id = @chat and is_manager
            """, new { chat });
        await ResetKeptWebhooks(transaction);
        await clock.AddSystemMessage(transaction, AuditAction.ManagersEnded, manager.Id);
    });

    /// <summary>Call when someone may have regained the right to manage. If they lose it again, their webhooks pause again.</summary>
    public static Task ResetKeptWebhooks(Transaction transaction) => transaction.Run($"""
        update webhooks w set is_kept = false where is_kept and exists (
            select from members me join chats c on c.id = me.chat_id join people p on p.id = me.person_id
            where c.id = w.chat_id and p.id = w.created_by and not p.is_deactivated and {MayManageSql("c", "me")})
        """);

    public static async Task<bool> SetManager(Transaction transaction, ChatId chat, PersonId person, bool isManager) =>
        await transaction.Run(
            "update members set is_manager = @isManager where chat_id = @chat and person_id = @person and is_manager <> @isManager",
            new { chat, person, isManager }) > 0;

    private static async Task Add(Transaction transaction, ChatClock clock, Person by, PersonId person)
    {
        var chat = clock.Chat.EnsureGroup("A direct chat has no managers.");
        if (!await Members.IsMember(transaction, chat, person))
            throw Refusal.Invalid("Only a member of the group can manage it.");
        if (await People.Lock(transaction, person) is { IsGuest: true } or { IsDeactivated: true })
            throw Refusal.Invalid("A guest or a deactivated person cannot manage a group.");
        if (!await SetManager(transaction, chat, person, isManager: true))
            return;
        await transaction.Run("update chats set has_managers = true where id = @chat", new { chat });
        await ResetKeptWebhooks(transaction);
        await clock.AddSystemMessage(transaction, AuditAction.ManagerAdded, by.Id, person);
    }
}
