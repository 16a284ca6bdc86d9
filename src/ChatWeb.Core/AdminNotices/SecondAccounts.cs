using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.AdminNotices;

/// <summary>Tells the admins when someone's first single sign-on or LDAP sign-in may have made them a second account.</summary>
internal sealed class SecondAccounts(NoticeBoard board, EmailAddresses addresses)
{
    public async Task Report(ExternalIdentity identity, PersonId person)
    {
        if (identity.EmailDoubt is { } doubt and not EmailDoubt.Missing)
            await board.Raise(NoticeTopic.SignOn, new(AuditAction.SignOnEmailDropped, Actor: null, person, Variant: $"{doubt}"));
        else if (identity.Email is { } email && await addresses.Holder(email) is { } holder && holder.Id != person)
            await board.Raise(NoticeTopic.SignOn, new(AuditAction.SignOnEmailDropped, Actor: null, person, Variant: "Taken"));
    }
}
