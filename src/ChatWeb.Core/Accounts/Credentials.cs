using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Accounts;

internal enum CredentialKind { SignIn, ApiToken }

internal sealed record Credential(string Hash, CredentialKind Kind, PersonId PersonId);

internal sealed record ApiToken(long Id, string Label, DateTime CreatedAt);

/// <summary>The secrets that stand for a person: a browser's sign-in or a program's API token.</summary>
internal sealed class Credentials(Database database)
{
    public static readonly TimeSpan SignInLifetime = TimeSpan.FromDays(90);

    public Task<string> StartSignIn(PersonId person) => Issue(person, CredentialKind.SignIn, "", SignInLifetime);

    public Task<string> CreateToken(Person person, string? label) => person.IsDeactivated
        ? throw Refusal.Forbidden($"{person.Username} is deactivated.")
        : Issue(person.Id, CredentialKind.ApiToken, TypedText.Name(label, "A token's name"), lifetime: null);

    public Task<List<Credential>> Valid(string[] hashes) => database.List<Credential>("""
        select hash, kind, person_id from credentials where hash = any(@hashes) and (expires_at is null or expires_at > now())
        """, new { hashes });

    public Task<List<ApiToken>> Tokens(PersonId person) =>
        database.List<ApiToken>(
            "select id, label, created_at from credentials where person_id = @person and kind = 'ApiToken' order by id", new { person });

    public Task RevokeToken(PersonId person, long id) =>
        database.Change(transaction => Revoke(transaction, "id = @id and person_id = @person and kind = 'ApiToken'", new { id, person }));

    public Task SignOut(string secret) =>
        database.Change(transaction => Revoke(transaction, "hash = @hash and kind = 'SignIn'", new { hash = Secret.Hash(secret) }));

    public Task SignOutEverywhere(PersonId person) => database.Change(transaction => EndSignIns(transaction, person));

    public static Task EndSignIns(Transaction transaction, PersonId person) =>
        Revoke(transaction, "person_id = @person and kind = 'SignIn'", new { person });

    private static async Task Revoke(Transaction transaction, string which, object values)
    {
        if (await transaction.Run($"delete from credentials where {which}", values) > 0)
            await Installation.CountRevocation(transaction);
    }

    private async Task<string> Issue(PersonId person, CredentialKind kind, string label, TimeSpan? lifetime)
    {
        var secret = Secret.New();
        await database.Run("""
            insert into credentials (hash, kind, person_id, label, expires_at)
            values (@hash, @kind, @person, @label, now() + make_interval(secs => @seconds))
            """, new { hash = Secret.Hash(secret), kind = kind.ToString(), person, label, seconds = lifetime?.TotalSeconds });
        return secret;
    }
}
