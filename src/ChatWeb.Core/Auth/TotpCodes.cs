using System.Security.Cryptography;
using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using OtpNet;

namespace ChatWeb.Core.Auth;

/// <summary>The audit log stores these names.</summary>
internal enum CodeKind { Totp, RecoveryCode }

/// <summary>Authenticator app codes (TOTP, RFC 6238) and recovery codes. Each code works once.</summary>
internal sealed partial class TotpCodes(Database database, AttemptLimiter attempts, TwoFactorAuth twoFactor, TimeProvider time)
{
    public const int MaxAttemptsPerFiveMinutes = 5;
    public const int MaxAttemptsPerDay = 30;
    public const int RecoveryCodeCount = 10;

    private const int RecoveryCodeLength = 16;

    // Sixteen of these make 79 bits, so a fast hash is enough. None looks like another.
    private const string RecoveryLetters = "abcdefghjkmnpqrstuvwxyz23456789";

    public static string NewKey() => Base32Encoding.ToString(RandomNumberGenerator.GetBytes(20));

    public static bool IsKey(string? text) => Key().IsMatch(text ?? "");

    /// <summary>What the QR code holds. A colon would end the site's name early.</summary>
    public static string SetupUri(string key, string site, string username)
    {
        var issuer = Uri.EscapeDataString(site.Replace(':', ' '));
        return $"otpauth://totp/{issuer}:{username}?secret={key}&issuer={issuer}";
    }

    /// <summary>Replaces any earlier key, once a code shows that the app has this one.</summary>
    /// <returns>The recovery codes.</returns>
    public Task<string[]> TurnOn(PersonId person, string? key, string? input) => twoFactor.Change(person, async transaction =>
    {
        var secret = IsKey(key) ? Base32Encoding.ToBytes(key) : throw Refusal.Invalid("The key is not one that this page made. Reload it.");
        var step = StepOf(secret, Normalize(input))
            ?? throw Refusal.Invalid("That code is wrong. Enter the one that the app shows now, and check your device's clock.");
        await transaction.Run("""
            insert into one_time_codes values (@person, @secret, @step, '{}')
            on conflict (person_id) do update set secret = @secret, step = @step
            """, new { person, secret, step });
        return await StoreRecovery(transaction, person, AuditAction.CodesTurnedOn);
    });

    public Task TurnOff(PersonId person) =>
        twoFactor.Remove(person, "delete from one_time_codes where person_id = @person", AuditAction.CodesTurnedOff);

    public Task<string[]> RenewRecovery(PersonId person) =>
        database.InTransaction(transaction => StoreRecovery(transaction, person, AuditAction.RecoveryCodesRenewed));

    /// <summary>Uses the code up. Attempts are limited per person, because whoever gets this far already has the password.</summary>
    public async Task<CodeKind> Verify(PersonId person, string? input, string ipAddress)
    {
        var (code, fiveMinuteKey, dayKey) = (Normalize(input), $"code {person}", $"codes {person}");
        var isFromApp = code.Length == 6;
        await attempts.Limit(fiveMinuteKey, MaxAttemptsPerFiveMinutes, "Too many wrong codes.");
        if (isFromApp)
            await attempts.Limit(dayKey, MaxAttemptsPerDay, "Too many wrong codes in one day. A recovery code still works.", 24 * 60);

        if (!await (isFromApp ? UseFromApp(person, code) : UseRecovery(person, code)))
        {
            await database.Audit(new(AuditAction.SignInFailed, null, person, Variant: "WrongCode", IpAddress: ipAddress));
            throw Refusal.SignedOut(code switch
            {
                _ when isFromApp => "That code is wrong, or has been used. Wait for the app's next one.",
                { Length: RecoveryCodeLength } => "That recovery code is wrong, or has been used. Each works once, so try another.",
                _ => Phrase.Plural(
                    RecoveryCodeLength,
                    "Enter the 6 digits that your app shows, or a recovery code, which has {0} letter or digit.",
                    "Enter the 6 digits that your app shows, or a recovery code, which has {0} letters and digits."),
            });
        }
        await attempts.Reset(fiveMinuteKey, dayKey);
        return isFromApp ? CodeKind.Totp : CodeKind.RecoveryCode;
    }

    private async Task<bool> UseFromApp(PersonId person, string code) =>
        await database.Find<byte[]>("select secret from one_time_codes where person_id = @person", new { person }) is { } secret
        && StepOf(secret, code) is { } step
        && await database.Run(
            "update one_time_codes set step = @step where person_id = @person and step < @step", new { person, step }) > 0;

    private async Task<bool> UseRecovery(PersonId person, string code) => await database.Run(
        "update one_time_codes set recovery = array_remove(recovery, @hash) where person_id = @person and @hash = any(recovery)",
        new { person, hash = Secret.Hash(code) }) > 0;

    private long? StepOf(byte[] secret, string code) =>
        new Totp(secret).VerifyTotp(time.GetUtcNow().UtcDateTime, code, out var step, new(previous: 1, future: 1)) ? step : null;

    private static async Task<string[]> StoreRecovery(Transaction transaction, PersonId person, AuditAction action)
    {
        var codes = Enumerable.Range(0, RecoveryCodeCount).Select(_ => RandomNumberGenerator.GetString(RecoveryLetters, RecoveryCodeLength))
            .ToArray();
        var hashes = Array.ConvertAll(codes, Secret.Hash);
        if (await transaction.Run("update one_time_codes set recovery = @hashes where person_id = @person", new { person, hashes }) == 0)
            throw Refusal.Conflict("Set up an authenticator app first.");
        await transaction.Audit(new(action, person));
        return Array.ConvertAll(codes, code => string.Join('-', code.Chunk(4).Select(part => new string(part))));
    }

    /// <summary>Apps show a space in the middle, and keyboards add capitals or give digits of their own.</summary>
    private static string Normalize(string? input) => string.Concat(UserInput.Repair(input ?? "").Where(char.IsLetterOrDigit)
        .Select(each => char.IsDigit(each) ? (char)('0' + char.GetNumericValue(each)) : char.ToLowerInvariant(each)));

    [GeneratedRegex(@"^[A-Z2-7]{32}\z")]
    private static partial Regex Key();
}
