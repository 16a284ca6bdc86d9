using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Accounts;

/// <summary>Checks passwords, and limits the guesses.</summary>
internal sealed class PasswordVerifier(Database database, AttemptLimiter attempts)
{
    public const int MaxAttemptsPerUsername = 10;
    private const int MaxAttemptsPerIp = 100;

    /// <param name="username">Or their e-mail address.</param>
    public Task<PersonId> Verify(string? username, string? password, string ipAddress) =>
        Verify(username, password, ipAddress, ifWrong: "The username or password is wrong.");

    /// <summary>For someone who is signed in already.</summary>
    public Task Confirm(Person person, string? password, string ipAddress) =>
        Verify(person.Username, password, ipAddress, ifWrong: "Your current password is wrong.");

    private async Task<PersonId> Verify(string? username, string? password, string ipAddress, string ifWrong)
    {
        username = UserInput.Repair(username ?? "").Trim().ToLowerInvariant();

        // An attempt is counted before it is checked, so parallel guesses cannot exceed the limit. Queued attempts are not counted yet.
        using var turn = await Password.AcquireSlot();

        var account = await database.Find<Account>(
            "select id, lower(username) as username, password_hash from people where lower(username) = @name or lower(email) = @name",
            new { name = EmailAddresses.Comparable(username) });

        // Counted per IP address too, so a stranger's guesses do not lock the real person out.
        var guesser = Secret.Hash($"{ipAddress} {account?.Username ?? username}");
        if (await attempts.Count(ipAddress) > MaxAttemptsPerIp || await attempts.Count(guesser) > MaxAttemptsPerUsername)
            throw Refusal.TooMany("Too many attempts.", await RetryAfter(ipAddress, guesser));

        if (!Password.Matches(account?.PasswordHash, password))
        {
            // What was typed as an unknown username may be a password, so it is not recorded.
            await database.Audit(account is null
                ? new(AuditAction.UnknownSignInFailed, null, IpAddress: ipAddress)
                : new(AuditAction.SignInFailed, null, account.Id, Variant: "WrongPassword", IpAddress: ipAddress));
            throw Refusal.SignedOut(ifWrong);
        }

        await database.Run("""
            delete from sign_in_attempts where who = @guesser;
            update sign_in_attempts set count = count - 1 where who = @ipAddress
            """, new { guesser, ipAddress });
        return account!.Id;
    }

    // The next attempt must pass both limits.
    private Task<TimeSpan> RetryAfter(string ipAddress, string guesser) => database.Find<TimeSpan>("""
        select coalesce(max(expires_at) - now(), '0') from sign_in_attempts
        where (who = @ipAddress and count >= @MaxAttemptsPerIp) or (who = @guesser and count >= @MaxAttemptsPerUsername)
        """, new { ipAddress, guesser, MaxAttemptsPerIp, MaxAttemptsPerUsername });

    private sealed record Account(PersonId Id, string Username, string? PasswordHash);
}
