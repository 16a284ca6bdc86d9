using System.Threading.RateLimiting;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using Microsoft.AspNetCore.Identity;

namespace ChatWeb.Core.Accounts;

internal static class Password
{
    public const int MinLength = 8;
    public const int MaxWaiting = 500;

    private const int MaxLength = 1000;

    private static readonly PasswordHasher<string> Hasher = new();
    private static readonly Lazy<string> Decoy = new(() => Hasher.HashPassword("", Secret.New()));

    // Hashing is slow on purpose, so it gets at most half of the processors.
    private static readonly ConcurrencyLimiter Queue =
        new(new() { PermitLimit = Math.Clamp(Environment.ProcessorCount / 2, 1, 4), QueueLimit = MaxWaiting });

    public static async Task<string> Hash(string? password)
    {
        if (password is not { Length: >= MinLength and <= MaxLength })
        {
            throw Refusal.Invalid(Phrase.Plural(
                MaxLength,
                "A password needs between {1} and {0} character.",
                "A password needs between {1} and {0} characters.",
                MinLength));
        }
        using var turn = await AcquireSlot();
        return Hasher.HashPassword("", UserInput.Storable(password, "A password"));
    }

    /// <summary>
    /// Takes the same time with or without a hash, so timing does not reveal which usernames exist. Acquire a slot first.
    /// </summary>
    public static bool Matches(string? hash, string? password) =>
        Hasher.VerifyHashedPassword("", hash ?? Decoy.Value, UserInput.Repair(password ?? "")) != PasswordVerificationResult.Failed
            && hash is not null;

    public static async Task<IDisposable> AcquireSlot() => await Queue.AcquireAsync() is { IsAcquired: true } turn
        ? turn
        : throw Refusal.TooMany("Many people are signing in just now.", TimeSpan.FromSeconds(10));
}
