using ChatWeb.Core.Accounts;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Provisioning;

/// <summary>What an admin sets for an account. Null leaves a field as it is.</summary>
/// <param name="Email">Empty to remove it.</param>
internal sealed record AccountChanges(
    string? Username = null, string? Name = null, string? Email = null, Role? Role = null, bool? IsDeactivated = null)
{
    public static AccountChanges None { get; } = new();

    public static AccountChanges Parse(string? username, string? name, string? email, string? role) => new(
        username is null ? null : Usernames.Parse(username),
        name is null ? null : UserInput.Name(name, "A name"),
        email?.Trim() is null or "" ? email?.Trim() : EmailAddresses.Parse(email),
        role?.Trim().ToLowerInvariant() switch
        {
            null => null,
            "admin" or "administrator" => Accounts.Role.Admin,
            "member" or "user" => Accounts.Role.Member,
            "guest" => Accounts.Role.Guest,
            _ => throw Refusal.Invalid($"'{UserInput.Shorten(role, 40)}' is not a role. Use member, guest or admin."),
        });
}
