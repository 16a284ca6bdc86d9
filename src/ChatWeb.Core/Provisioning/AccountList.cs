using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Provisioning;

/// <summary>How far someone is on the way in. All but the first and the last are unclaimed. These names appear in URLs.</summary>
internal enum AccountState { In, LinkMailed, LinkMade, MailQueued, MailFailed, NoLink, NoAddress, Deactivated }

/// <summary>A person as admins see them.</summary>
/// <param name="Email">Their own, or else the one from an import.</param>
/// <param name="IsEmailImported">Whether nobody here has confirmed it.</param>
/// <param name="MailFailure">What the mail server last said to their welcome link.</param>
internal sealed record UserAccount(
    PersonId Id, string Username, string Name, string? Email, bool IsEmailImported, Role Role, bool HasTwoFactor, bool IsUnclaimed,
    AccountState State, Phrase? MailFailure, DateTime? SignedInAt)
{
    public bool IsDeactivated => State == AccountState.Deactivated;

    /// <summary>Whether a welcome link would let them in.</summary>
    public bool IsWaiting => IsUnclaimed && !IsDeactivated;

    /// <summary>Whether they have a welcome link, or one is on its way.</summary>
    public bool HasLink => State is AccountState.LinkMailed or AccountState.LinkMade or AccountState.MailQueued;

    public bool NeedsMail => State is AccountState.NoLink or AccountState.MailFailed;

    /// <summary>Whether their link has to be handed to them.</summary>
    public bool IsUnreachable => State is AccountState.NoAddress or AccountState.MailFailed || (IsWaiting && Email is null);
}

/// <summary>Reads people for admins. Bots and erased people are left out.</summary>
internal sealed class AccountList(Database database)
{
    /// <summary>By name, with those who can sign in first, and the deactivated last.</summary>
    public Task<List<UserAccount>> All() => database.List<UserAccount>($"{Select("true")} order by p.id")
        .ByName(account => (account.State == AccountState.Deactivated, account.IsUnclaimed), account => account.Name);

    public async Task<UserAccount> Get(PersonId id) =>
        await database.Find<UserAccount>(Select("id = @id"), new { id }) ?? throw Refusal.NoSuchPerson();

    private static string Select(string which) => $"""
        select p.id, username, name, coalesce(p.email, imported_email) as email,
            p.email is null and imported_email is not null as is_email_imported,
            case when is_admin then '{Role.Admin}' when is_guest then '{Role.Guest}' else '{Role.Member}' end as role,
            has_second_factor as has_two_factor, is_unclaimed,
            case when is_deactivated then '{AccountState.Deactivated}'
                when not is_unclaimed then '{AccountState.In}'
                when link.is_unsent and job.target is null then '{AccountState.MailFailed}'
                when link.is_unsent then '{AccountState.MailQueued}'
                when link.email is not null then '{AccountState.LinkMailed}'
                when link.id is not null then '{AccountState.LinkMade}'
                when {EmailAddresses.ForPasswordSql("p")} is null then '{AccountState.NoAddress}'
                else '{AccountState.NoLink}' end as state,
            link.failure as mail_failure, signed_in_at
        from (select *, {People.UnclaimedSql("people")} as is_unclaimed from people
            where {which} and not is_bot and not is_erased offset 0) p
        left join (
            select distinct on (person_id) * from links where kind = 'Welcome' and expires_at > now() order by person_id, id desc) link
            on link.person_id = p.id
        left join jobs job on job.kind = '{WelcomeLinks.MailJob.Name}' and job.target = link.id
        """;
}
