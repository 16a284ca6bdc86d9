using ChatWeb.Core.Accounts;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using Microsoft.Extensions.Logging;

namespace ChatWeb.Core.Ldap;

/// <summary>Checks a password with the directory, and gives its person their account.</summary>
internal sealed class LdapSignIn(
    Database database, LdapSettings settings, LdapClient client, LinkedAccounts linked, LdapUpdater updater,
    SecondAccounts secondAccounts, ILogger<LdapSignIn> log)
{
    private const int MaxLoginLength = 256;

    /// <param name="login">A username in the directory, or an address.</param>
    /// <param name="account">The one here that has this username or address. Its entry may go by another.</param>
    /// <param name="secret">Of the invite, welcome or set-up link that they came by.</param>
    /// <returns>Null if the login or the password is wrong.</returns>
    public async Task<PersonId?> SignIn(string? login, PersonId? account, string? password, string? secret)
    {
        var known = account is null ? null : await Linked(account.Value);
        try
        {
            foreach (var entry in await client.Search(search => Candidates(search, login, known)))
            {
                if (await client.IsPassword(entry.Dn, password))
                    return await Admit(entry, secret);
            }
            return null;
        }
        catch (Refusal failure) when (failure.Kind == RefusalKind.Undelivered)
        {
            log.LogWarning("A sign-in could not be checked. {Reason}", failure.Message);
            throw Refusal.Undelivered($"Your password could not be checked. {failure.Reason}");
        }
    }

    /// <summary>Their next sign-in joins this account again only by its address.</summary>
    public Task Unlink(Person admin, PersonId person) => database.InTransaction(async transaction =>
    {
        const string Delete = $"delete from sign_ons where person_id = @person and issuer = '{Person.LdapIssuer}'";
        if (await transaction.Run(Delete, new { person }) == 0)
            return;
        await People.BumpRevision(transaction, [person]);
        await transaction.Audit(new(AuditAction.SignOnUnlinked, admin.Id, person, Variant: AuditSentences.ByLdap));
    });

    private List<LdapPerson> Candidates(LdapSearch search, string? login, LinkedPerson? known)
    {
        var named = login is { Length: > 0 and <= MaxLoginLength } ? search.WithLogin(login) : [];
        if (named.Count > 1)
            log.LogWarning("These entries share a login, so it signs none in: {Entries}", named.Select(each => each.Dn));
        var own = known is null ? [] : search.WithId(known.EntryId);
        return [.. own.Concat(named.Count == 1 ? named : []).DistinctBy(entry => entry.Id)];
    }

    private async Task<PersonId> Admit(LdapPerson entry, string? secret)
    {
        var snapshot = settings.Groups.Any() ? await client.Search(search => search.WithGroups([entry])) : new([entry], []);
        var isFirst = await linked.Owner(entry.Identity) is null;
        var person = await database.InTransaction(transaction => linked.FindOrCreate(transaction, entry.Identity, secret));
        if (isFirst)
            await secondAccounts.Report(entry.Identity, person);
        if (await Linked(person) is { } account)
            await updater.Apply(await updater.Plan([account], snapshot));
        return person;
    }

    private Task<LinkedPerson?> Linked(PersonId person) =>
        database.Find<LinkedPerson>($"{LinkedPerson.Select} and id = @person", new { person });
}
