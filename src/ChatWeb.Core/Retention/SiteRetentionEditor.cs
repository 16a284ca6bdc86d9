using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Retention;

/// <summary>Reads and changes the site's retention rules. A change deletes nothing until the next run.</summary>
internal sealed class SiteRetentionEditor(Database database)
{
    /// <summary>The audit entry for a number of days.</summary>
    public static AuditEntry Describe(AuditAction action, PersonId actor, string what, int? days) => new(
        action, actor, Variant: days switch { null => $"{what}.Off", 0 => $"{what}.ForGood", _ => what }, Args: new { days = $"{days}" });

    public Task<SiteRetention> Read() => database.InTransaction(SiteRetention.Read);

    /// <summary>The groups that have a time of their own, or are on hold.</summary>
    public async Task<List<ChatRetention>> Exceptions() =>
    [
        .. (await database.InTransaction(ChatRetention.All))
            .Where(chat => chat is { Kind: not ChatKind.Direct } and not { Days: null, ManagerDays: null, IsHeld: false })
            .OrderBy(chat => chat.Name, StringComparer.InvariantCultureIgnoreCase),
    ];

    public Task Change(Person admin, Func<SiteRetention, SiteRetention> change) => database.InTransaction(async transaction =>
    {
        await Holds.LockForChanging(transaction);
        var before = await SiteRetention.Read(transaction);
        if (change(before) is var after && after == before)
            return;
        var chats = (await ChatRetention.All(transaction)).FindAll(chat => !chat.IsDeleted);
        await RetentionAnnouncements.Add(transaction, admin.Id, chats.Select(chat => (chat.Id, before.RuleFor(chat), after.RuleFor(chat))));
        await after.Store(transaction);
        await transaction.AuditAll([.. Entries(admin.Id, after).ExceptBy(Entries(admin.Id, before).Select(Key), Key)]);

        static (string, string) Key(AuditEntry entry) => (entry.Variant, entry.ArgsJson);
    });

    private static AuditEntry[] Entries(PersonId admin, SiteRetention site) =>
    [
        Describe(AuditAction.RetentionSet, admin, "Messages", site.Days),
        Describe(AuditAction.RetentionSet, admin, "Direct", site.DirectDays),
        Describe(AuditAction.RetentionSet, admin, "Files", site.FileDays),
        Describe(AuditAction.RetentionSet, admin, "IpAddresses", site.IpAddressDays),
        new(AuditAction.RetentionSet, admin, Variant: site.KeepsPins ? "Pins" : "Pins.Off"),
        new(AuditAction.RetentionSet, admin, Variant: site.ManagersMayShorten ? "Managers" : "Managers.Off"),
    ];
}
