using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Auth;

/// <summary>What a person can sign in with, besides a password.</summary>
/// <param name="RecoveryCodes">How many are unused. Null if no authenticator app is set up.</param>
internal sealed record SignInOptions(int? RecoveryCodes, bool HasPasskey, bool IsLinked)
{
    public bool HasTotp => RecoveryCodes is not null;
}

/// <summary>Two-factor authentication: an authenticator app or a passkey. The site may require one.</summary>
internal sealed class TwoFactorAuth(Database database, SsoRules rules)
{
    public async Task<SignInOptions> Of(PersonId person) => (await database.Find<SignInOptions>($"""
        select (select cardinality(recovery) from one_time_codes where person_id = @person) as recovery_codes,
            exists (select from passkeys where person_id = @person) as has_passkey,
            exists ({SsoRules.LinkedSql} and person_id = @person) as is_linked
        """, new { person, rules.Authority }))!;

    /// <summary>The requirement applies to people with a password, the directory's too. For single sign-on, the provider decides.</summary>
    public bool IsSetupRequired(Person person, Installation site) =>
        site.RequiresTwoFactor && !rules.IsSsoOnly && person.LacksSecondFactor;

    /// <summary>Changes a person's second factors, and updates people.has_second_factor.</summary>
    public Task<T> Change<T>(PersonId person, Func<Transaction, Task<T>> change) => database.InTransaction(async transaction =>
    {
        await People.Lock(transaction, person);
        var result = await change(transaction);
        await Recount(transaction, person);
        return result;
    });

    /// <param name="delete">SQL that may use <c>@person</c> and <c>@id</c>.</param>
    public async Task Remove(PersonId person, string delete, AuditAction action, long id = 0)
    {
        var site = await Installation.Read(database);
        await database.InTransaction(async transaction =>
        {
            await People.Lock(transaction, person);
            if (await transaction.Run(delete, new { person, id }) == 0)
                return;
            await Recount(transaction, person);
            if (IsSetupRequired(await People.Lock(transaction, person), site))
                throw Refusal.Conflict("This site requires two-factor authentication, and this is your last method. Add another first.");
            await transaction.Audit(new(action, person));
        });
    }

    /// <summary>For someone who has lost their device. It may be signed in, so all their browsers are signed out.</summary>
    public Task Reset(Person admin, PersonId person, bool keepsTokens) => Change(person, async transaction =>
    {
        await Credentials.EndSignIns(transaction, person);
        await transaction.Audit(new(AuditAction.SecondFactorReset, admin.Id, person));
        if (!keepsTokens)
            await Credentials.RevokeTokens(transaction, admin.Id, person);
        return await transaction.Run(
            "delete from one_time_codes where person_id = @person; delete from passkeys where person_id = @person", new { person });
    });

    private static async Task Recount(Transaction transaction, PersonId person)
    {
        await transaction.Run("""
            update people set has_second_factor = id in (select person_id from one_time_codes union all select person_id from passkeys)
            where id = @person
            """, new { person });
        await People.BumpRevision(transaction, [person]);
    }
}
