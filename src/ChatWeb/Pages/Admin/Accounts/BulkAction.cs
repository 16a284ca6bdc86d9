using ChatWeb.Core.Accounts;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Provisioning;

namespace ChatWeb.Pages.Admin.Accounts;

/// <summary>These names appear in URLs.</summary>
internal enum BulkKind { MailLinks, DownloadLinks, RevokeLinks, AddToGroup, MakeMember, MakeGuest, Deactivate, Reactivate }

/// <summary>Something that an admin does to many people at once.</summary>
/// <param name="Consequence">What the confirmation says.</param>
/// <param name="Skips">Says whom it passes over, given how many.</param>
internal sealed record BulkAction(
    BulkKind Kind, Phrase Label, Phrase Consequence, Func<UserAccount, bool> AppliesTo, Func<int, Phrase> Skips)
{
    public static readonly BulkAction[] All =
    [
        new(BulkKind.MailLinks, "Mail their links",
            Phrase.Plural(
                AccountLinks.LifetimeDays,
                "Each gets a link to their account, which works once, for {0} day. Their earlier one stops working.",
                "Each gets a link to their account, which works once, for {0} days. Their earlier one stops working."),
            account => account is { IsWaiting: true, Email: not null, State: not AccountState.NoAddress },
            count => $"Passed over, since they are in already, deactivated, or without an address: {count:N0}."),
        new(BulkKind.DownloadLinks, "Download their links",
            "You get a CSV file. Whoever opens a link gets that account, with its private chats. Their earlier one stops working.",
            account => account.IsWaiting, count => $"Passed over, since they are in already, or deactivated: {count:N0}."),
        new(BulkKind.RevokeLinks, "Revoke their links", "The links that they were mailed, or that were downloaded, will let nobody in.",
            account => account.HasLink, count => $"Passed over, since they are without a link: {count:N0}."),
        new(BulkKind.AddToGroup, "Add to a group", "They can read all that has been written in it.",
            account => !account.IsDeactivated, count => $"Passed over, since they are deactivated: {count:N0}."),
        new(BulkKind.MakeMember, "Make members", "Guests join the groups that newcomers join, and admins stop being admins.",
            account => account.Role != Role.Member, count => $"Passed over, since they are members already: {count:N0}."),
        new(BulkKind.MakeGuest, "Make guests", "They see only the chats that they are in, and manage no group.",
            account => account.Role != Role.Guest, count => $"Passed over, since they are guests already: {count:N0}."),
        new(BulkKind.Deactivate, "Deactivate", "They are signed out, and lose their API tokens and links. Their messages stay.",
            account => !account.IsDeactivated, count => $"Passed over, since they are deactivated already: {count:N0}."),
        new(BulkKind.Reactivate, "Reactivate", "They can sign in again.", account => account.IsDeactivated,
            count => $"Passed over, since they are not deactivated: {count:N0}."),
    ];

    public bool TakesRights => Kind is BulkKind.MakeGuest or BulkKind.Deactivate;

    /// <summary>An admin's own role and access are changed on their own page, which warns of it.</summary>
    public bool SparesSelf => TakesRights || Kind == BulkKind.MakeMember;
}
