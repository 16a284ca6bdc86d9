using Microsoft.AspNetCore.Identity;

namespace ChatWeb.Core.Accounts;

internal static class Password
{
    public const int Shortest = 8;
    private const int Longest = 1000;

    private static readonly PasswordHasher<string> Hasher = new();
    private static readonly Lazy<string> Decoy = new(() => Hash(Secret.New()));

    public static string Hash(string? password) => password is { Length: >= Shortest and <= Longest }
        ? Hasher.HashPassword("", TypedText.Storable(password, "A password"))
        : throw Refusal.Invalid($"A password needs between {Shortest} and {Longest:N0} characters.");

    /// <summary>Takes as long without a hash as with one, so that timing does not tell which usernames exist.</summary>
    public static bool Matches(string? hash, string? password) =>
        Hasher.VerifyHashedPassword("", hash ?? Decoy.Value, TypedText.Repair(password ?? "")) != PasswordVerificationResult.Failed
            && hash is not null;
}
