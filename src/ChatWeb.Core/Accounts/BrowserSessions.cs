using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Accounts;

/// <summary>Where a request comes from.</summary>
/// <param name="Label">Such as "Firefox on Linux".</param>
/// <param name="SignIn">The hash of its sign-in cookie, valid or not.</param>
internal sealed record BrowserInfo(string Label, string IpAddress, string SignIn);

internal sealed record BrowserSession(long Id, string Hash, string Label, string IpAddress, DateTime UsedAt);

/// <summary>A person's signed-in browsers (sessions), and when each last authenticated.</summary>
internal sealed class BrowserSessions(Database database)
{
    /// <summary>A sign-in counts as recent for this long. Security settings can only be changed after a recent one.</summary>
    public const int RecentMinutes = 15;

    private const string Valid = "kind = 'SignIn' and expires_at > now()";

    /// <summary>
    /// Starts a session. If the browser already has one for this person, it is kept with its push subscription and gets a new secret.
    /// </summary>
    /// <param name="method">How they authenticated, as a variant of <see cref="AuditAction.SignedIn"/>.</param>
    /// <param name="age">How long ago they authenticated.</param>
    /// <returns>The secret for its cookie.</returns>
    public Task<string> SignIn(PersonId person, BrowserInfo browser, string method, TimeSpan age) =>
        database.InTransaction(async transaction =>
        {
            await transaction.Audit(new(AuditAction.SignedIn, person, Variant: method, IpAddress: browser.IpAddress));
            var secret = await RotateSecret(transaction, person, browser)
                ?? await Credentials.Issue(transaction, person, CredentialKind.SignIn, browser.Label, browser.IpAddress);
            await transaction.Run("""
                update credentials set proved_at = now() - @age where hash = @hash;
                update people set signed_in_at = now() where id = @person
                """, new { age, hash = Secret.Hash(secret), person });
            return secret;
        });

    /// <summary>Gives a sign-in a new secret, so that a copy of its cookie stops working.</summary>
    public Task<string> RotateSecret(PersonId person, BrowserInfo browser) => database.InTransaction(async transaction =>
        await RotateSecret(transaction, person, browser) ?? throw Refusal.SignedOut());

    /// <summary>Extends the session by a full lifetime. That counts as signing in, unless it would mean waiting for a lock.</summary>
    public Task Renew(BrowserInfo browser) => database.Run($"""
        with renewed as (
            update credentials set used_at = now(), expires_at = now() + @SignInLifetime, label = @Label, address = @IpAddress
            where hash = @SignIn and {Valid} returning person_id)
        update people set signed_in_at = now()
        where id in (select id from people where id in (select person_id from renewed) for no key update skip locked)
        """, new { browser.SignIn, browser.Label, browser.IpAddress, Credentials.SignInLifetime });

    public Task<List<BrowserSession>> Of(PersonId person) => database.List<BrowserSession>(
        "select id, hash, label, address as ip_address, used_at from credentials " +
        $"where person_id = @person and {Valid} order by used_at desc",
        new { person });

    public Task<bool> IsRecent(PersonId person, string signIn) => database.Find<bool>($"""
        select proved_at > now() - make_interval(mins => @RecentMinutes) from credentials
        where hash = @signIn and person_id = @person and {Valid}
        """, new { person, signIn, RecentMinutes });

    private static async Task<string?> RotateSecret(Transaction transaction, PersonId person, BrowserInfo browser)
    {
        var secret = Secret.New();
        var changed = await transaction.Run($"""
            update credentials set hash = @hash, used_at = now(), expires_at = now() + @SignInLifetime, address = @IpAddress
            where hash = @SignIn and person_id = @person and {Valid}
            """, new { hash = Secret.Hash(secret), person, browser.SignIn, browser.IpAddress, Credentials.SignInLifetime });
        if (changed == 0)
            return null;
        await Installation.BumpRevocations(transaction);
        return secret;
    }
}
