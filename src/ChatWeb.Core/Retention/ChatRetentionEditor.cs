using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Retention;

/// <summary>A chat's retention, as one person finds it.</summary>
/// <param name="WhyNot">Null if they may change it.</param>
internal sealed record RetentionOfChat(SiteRetention Site, ChatRetention Chat, Phrase? WhyNot)
{
    public RetentionRule Rule => Site.RuleFor(Chat);

    /// <summary>A hold on a direct chat is one on a person, which nobody is told of.</summary>
    public bool IsGroupOnHold => Chat is { IsHeld: true, Kind: not ChatKind.Direct };
}

/// <summary>Reads and changes one chat's retention time. An admin need not be in a group for that.</summary>
internal sealed class ChatRetentionEditor(Database database)
{
    public Task<RetentionOfChat> Read(Person asker, ChatId chat) => database.InTransaction(transaction => Read(transaction, asker, chat));

    /// <summary>The rule that <see cref="Set"/> would lead to, and what the next run would then remove.</summary>
    public Task<(RetentionRule Rule, ExpiryCounts Counts)> Preview(Person asker, ChatId chat, int? days) =>
        database.InTransaction(async transaction =>
        {
            var current = await Read(transaction, asker, chat);
            var proposed = Propose(asker, current, days);
            return (current.Site.RuleFor(proposed), await ExpiryCounts.Preview(transaction, current.Site, [proposed]));
        });

    /// <param name="days">Null removes the asker's own time. Zero keeps the chat for good.</param>
    public Task Set(Person asker, ChatId chat, int? days) => database.InChatTransaction(chat, async transaction =>
    {
        await Holds.LockForChanging(transaction);
        var current = await Read(transaction, asker, chat);
        if (Propose(asker, current, days) is var proposed && proposed == current.Chat)
            return;
        await RetentionAnnouncements.Add(transaction, asker.Id, [(chat, current.Rule, current.Site.RuleFor(proposed))]);
        await transaction.Run(
            "update chats set retention_days = @Days, manager_retention_days = @ManagerDays where id = @Id",
            new { proposed.Id, proposed.Days, proposed.ManagerDays });
        await transaction.Audit(
            SiteRetentionEditor.Describe(AuditAction.ChatRetentionSet, asker.Id, "Messages", days) with { Chat = chat });
    });

    private static ChatRetention Propose(Person asker, RetentionOfChat current, int? days)
    {
        if (current.WhyNot is not null)
            throw Refusal.Forbidden(current.WhyNot);
        SiteRetention.EnsureInRange(days, min: 0);
        if (asker.IsAdmin)
            return current.Chat with { Days = days, ManagerDays = null };
        var undoesAdmin = days is null && current.Chat is { Days: not null, ManagerDays: null };
        return days == 0 || days > current.Site.LimitFor(current.Chat) || undoesAdmin
            ? throw Refusal.Forbidden("Only an admin can keep this group's messages longer.")
            : current.Chat with { ManagerDays = days };
    }

    private static async Task<RetentionOfChat> Read(Transaction transaction, Person asker, ChatId id)
    {
        var (site, chat) = (await SiteRetention.Read(transaction), await ChatRetention.Read(transaction, id));
        // Anyone can walk into an open group that all members manage.
        var mayManage = await transaction.Find<bool?>($"""
            select {Managers.MayManageSql("c", "me")} and (c.has_managers or c.kind = 'Private')
            from members me join chats c on c.id = me.chat_id where c.id = @id and me.person_id = @person
            """, new { id, person = asker.Id });
        if (chat.IsDeleted || (mayManage is null && !(asker.IsAdmin && chat.Kind != ChatKind.Direct)))
            throw Refusal.NoSuchChat();

        Phrase? whyNot = asker.IsAdmin ? null
            : !site.ManagersMayShorten || chat.Kind == ChatKind.Direct ? "Only an admin can change how long messages are kept."
            : mayManage is false ? "Only an admin or one of this group's managers can change how long its messages are kept."
            : chat.IsHeld || chat.Days == 0 || chat.Days > site.Days
                ? "An admin has chosen to keep this group's messages, so only an admin can shorten that."
            : null;
        return new(site, chat, whyNot);
    }
}
