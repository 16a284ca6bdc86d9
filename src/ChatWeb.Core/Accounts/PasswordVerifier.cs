using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Accounts;

/// <summary>Checks a password that is not this site's own.</summary>
/// <param name="account">The one that has the username or address, if any.</param>
/// <returns>Null if it is wrong there too.</returns>
internal delegate Task<PersonId?> OtherPasswordCheck(PersonId? account);

/// <summary>Checks passwords, and limits the guesses.</summary>
internal sealed class PasswordVerifier(Database database, AttemptLimiter attempts)
{
    public const int MaxAttemptsPerUsername = 10;
    private const int MaxAttemptsPerIp = 100;

    /// <param name="username">Or their e-mail address.</param>
    /// <param name="otherwise">Comes second, so that the site's own passwords work while the directory is down.</param>
    public Task<PersonId> Verify(string? username, string? password, string ipAddress, OtherPasswordCheck? otherwise = null) =>
        Verify(username, password, ipAddress, otherwise, ifWrong: "The username or password is wrong.");

    /// <summary>For someone who is signed in already.</summary>
    public Task Confirm(Person person, string? password, string ipAddress) =>
        Verify(person.Username, password, ipAddress, otherwise: null, ifWrong: "Your current password is wrong.");

    private async Task<PersonId> Verify(string? username, string? password, string ipAddress, OtherPasswordCheck? otherwise, Phrase ifWrong)
    {
        var (account, guesser, matches) = await CheckOwn(UserInput.Repair(username ?? "").Trim().ToLowerInvariant(), password, ipAddress);
        if ((matches ? account!.Id : otherwise is null ? null : await otherwise(account?.Id)) is not { } person)
        {
            // What was typed as an unknown username may be a password, so it is not recorded.
            await database.Audit(account is null
                ? new(AuditAction.UnknownSignInFailed, null, IpAddress: ipAddress)
                : new(AuditAction.SignInFailed, null, account.Id, Variant: "WrongPassword", IpAddress: ipAddress));
            throw Refusal.SignedOut(ifWrong);
        }

        // Signing in as someone else under the same name must not buy more guesses at this account.
        await database.Run("""
            delete from sign_in_attempts where who = @guesser and @isTheirs;
            update sign_in_attempts set count = count - 1 where who = @ipAddress or who = @guesser
            """, new { guesser, ipAddress, isTheirs = account is null || account.Id == person });
        return person;
    }

    private async Task<(Account? Account, string Guesser, bool Matches)> CheckOwn(string username, string? password, string ipAddress)
    {
        // An attempt is counted before it is checked, so parallel guesses cannot exceed the limit. Queued attempts are not counted yet.
        using var turn = await Password.AcquireSlot();
        var account = await database.Find<Account>(
            "select id, lower(username) as username, password_hash from people where lower(username) = @name or lower(email) = @name",
            new { name = EmailAddresses.Comparable(username) });

        // Counted per IP address too, so a stranger's guesses do not lock the real person out.
        var guesser = Secret.Hash($"{ipAddress} {account?.Username ?? username}");
        if (await attempts.Count(ipAddress) > MaxAttemptsPerIp || await attempts.Count(guesser) > MaxAttemptsPerUsername)
            throw Refusal.TooMany("Too many attempts.", await RetryAfter(ipAddress, guesser));
        return (account, guesser, Password.Matches(account?.PasswordHash, password));
    }

    // The next attempt must pass both limits.
    private Task<TimeSpan> RetryAfter(string ipAddress, string guesser) => database.Find<TimeSpan>("""
        select coalesce(max(expires_at) - now(), '0') from sign_in_attempts
        where (who = @ipAddress and count >= @MaxAttemptsPerIp) or (who = @guesser and count >= @MaxAttemptsPerUsername)
        """, new { ipAddress, guesser, MaxAttemptsPerIp, MaxAttemptsPerUsername });

    private sealed record Account(PersonId Id, string Username, string? PasswordHash);
}
