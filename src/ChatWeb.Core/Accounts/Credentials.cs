using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Accounts;

internal enum CredentialKind { SignIn, ApiToken }

/// <param name="NeedsRenewal">Whether it is a sign-in that was last renewed over an hour ago.</param>
internal sealed record Credential(string Hash, CredentialKind Kind, PersonId PersonId, bool NeedsRenewal);

internal sealed record ApiToken(long Id, string Label, DateTime CreatedAt)
{
    /// <summary>The label of the one token that nobody has named.</summary>
    public const string MadeWithAccount = "Made with the account";

    public Phrase Title => Label == MadeWithAccount ? MadeWithAccount : Phrase.Verbatim(Label);
}

/// <summary>The secrets that authenticate a person: browser sign-ins and API tokens.</summary>
internal sealed class Credentials(Database database)
{
    /// <summary>Counted from the last use.</summary>
    public static readonly TimeSpan SignInLifetime = TimeSpan.FromDays(90);

    public Task<string> StartSignIn(PersonId person) =>
        database.InTransaction(transaction => Issue(transaction, person, CredentialKind.SignIn, ""));

    public Task<string> CreateToken(Person person, string? label, bool byCommand = false) => database.InTransaction(transaction =>
        CreateToken(transaction, byCommand ? null : person.Id, person.Id, UserInput.Name(label, "A token's name")));

    public static async Task<string> CreateToken(Transaction transaction, PersonId? by, PersonId person, string label)
    {
        await transaction.Audit(new(AuditAction.TokenCreated, by, person, Args: new { name = label }));
        return await Issue(transaction, person, CredentialKind.ApiToken, label);
    }

    public Task<List<Credential>> Valid(string[] hashes) => database.List<Credential>("""
        select hash, kind, person_id, kind = 'SignIn' and used_at < now() - interval '1 hour' as needs_renewal
        from credentials where hash = any(@hashes) and (expires_at is null or expires_at > now())
        """, new { hashes });

    public Task<List<ApiToken>> Tokens(PersonId person) =>
        database.List<ApiToken>(
            "select id, label, created_at from credentials where person_id = @person and kind = 'ApiToken' order by id", new { person });

    public Task RevokeToken(PersonId by, PersonId person, long id) =>
        database.InTransaction(transaction => RevokeTokens(transaction, by, person, only: id));

    /// <summary>Used in account recovery, because an intruder may have created a token.</summary>
    public static async Task RevokeTokens(Transaction transaction, PersonId? by, PersonId person, long? only = null)
    {
        var labels = await Revoke(
            transaction, "person_id = @person and kind = 'ApiToken' and id = coalesce(@only::bigint, id)", new { person, only });
        var action = by == person ? AuditAction.TokenRevoked : AuditAction.TokenTakenAway;
        await transaction.AuditAll(labels.ConvertAll(label => new AuditEntry(action, by, person, Args: new { name = label })));
    }

    public Task SignOut(string secret) =>
        database.InTransaction(transaction => Revoke(transaction, "hash = @hash and kind = 'SignIn'", new { hash = Secret.Hash(secret) }));

    public Task SignOut(PersonId person, long id) => database.InTransaction(async transaction =>
    {
        if (await Revoke(transaction, "id = @id and person_id = @person and kind = 'SignIn'", new { id, person }) is [_])
            await transaction.Audit(new(AuditAction.EndedSignIns, person));
    });

    public Task SignOutEverywhere(PersonId person) => database.InTransaction(async transaction =>
    {
        await EndSignIns(transaction, person);
        await transaction.Audit(new(AuditAction.EndedSignIns, person, Variant: "All"));
    });

    /// <summary>Also cancels sign-ins that are waiting for their second step.</summary>
    /// <param name="kept">The hash of a sign-in to keep.</param>
    public static async Task EndSignIns(Transaction transaction, PersonId person, string kept = "")
    {
        await transaction.Run("delete from challenges where person_id = @person", new { person });
        await Revoke(transaction, "person_id = @person and kind = 'SignIn' and hash <> @kept", new { person, kept });
    }

    public static async Task<string> Issue(Transaction transaction, PersonId person, CredentialKind kind, string label, string address = "")
    {
        if (await People.Lock(transaction, person) is { IsDeactivated: true } gone)
            throw Refusal.Forbidden($"{gone.Username} is deactivated.");

        var secret = Secret.New();
        await transaction.Run("""
            insert into credentials (hash, kind, person_id, label, address, expires_at)
            values (@hash, @kind, @person, @label, @address, case @kind when 'SignIn' then now() + @SignInLifetime end)
            """, new { hash = Secret.Hash(secret), kind = $"{kind}", person, label, address, SignInLifetime });
        return secret;
    }

    /// <returns>Their labels.</returns>
    private static async Task<List<string>> Revoke(Transaction transaction, string which, object values)
    {
        var labels = await transaction.List<string>($"delete from credentials where {which} returning label", values);
        if (labels.Count > 0)
            await Installation.BumpRevocations(transaction);
        return labels;
    }
}
