using ChatWeb.Core.Auditing;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Accounts;

/// <summary>Checks passwords, and limits the guesses.</summary>
internal sealed class PasswordCheck(Database database, Attempts attempts)
{
    public const int MaxAttemptsPerUsername = 10;
    private const int MaxAttemptsPerIp = 100;

    public Task<PersonId> Verify(string? username, string? password, string address) =>
        Verify(username, password, address, ifWrong: "The username or password is wrong.");

    /// <summary>For someone who is signed in already.</summary>
    public Task Confirm(Person person, string? password, string address) =>
        Verify(person.Username, password, address, ifWrong: "Your current password is wrong.");

    private async Task<PersonId> Verify(string? username, string? password, string address, string ifWrong)
    {
        username = TypedText.Repair(username ?? "").Trim().ToLowerInvariant();

        // A try counts until it proves right, so that guesses cannot get past the limit by coming at once. Those that wait do not count.
        using var turn = await Password.TakeTurn();

        // Counted by address too, so that a stranger's guesses do not lock the real person out.
        var guesser = Secret.Hash($"{address} {username}");
        if (await attempts.Count(address) > MaxAttemptsPerIp || await attempts.Count(guesser) > MaxAttemptsPerUsername)
            throw Refusal.TooMany("Too many attempts.", await Wait(address, guesser));

        var account = await database.Find<Account>(
            "select id, password_hash from people where lower(username) = @username", new { username });
        if (!Password.Matches(account?.PasswordHash, password))
        {
            // What was typed as an unknown username may be a password, so it is not recorded.
            await database.Audit(account is null
                ? new(AuditAction.UnknownSignInFailed, null, Detail: "unknown username", IpAddress: address)
                : new(AuditAction.SignInFailed, null, account.Id, Detail: "wrong password", IpAddress: address));
            throw Refusal.SignedOut(ifWrong);
        }

        await database.Run("""
            delete from sign_in_attempts where who = @guesser;
            update sign_in_attempts set count = count - 1 where who = @address
            """, new { guesser, address });
        return account!.Id;
    }

    // The next try must get past both limits.
    private Task<TimeSpan> Wait(string address, string guesser) => database.Find<TimeSpan>("""
        select coalesce(max(expires_at) - now(), '0') from sign_in_attempts
        where (who = @address and count >= @MaxAttemptsPerIp) or (who = @guesser and count >= @MaxAttemptsPerUsername)
        """, new { address, guesser, MaxAttemptsPerIp, MaxAttemptsPerUsername });

    private sealed record Account(PersonId Id, string? PasswordHash);
}
