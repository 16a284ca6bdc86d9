using ChatWeb.Core.Auth;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using Microsoft.AspNetCore.Identity;

namespace ChatWeb.Auth;

internal sealed record PasskeyOwner(PersonId Id)
{
    /// <summary>A device keeps one passkey for each host and handle, so two sites under one host must not share a handle.</summary>
    public static string Handle(Installation site, PersonId person) => $"{site.Id}-{person}";

    /// <summary>Goes by the person alone, since a restore may be into another installation.</summary>
    public static PasskeyOwner? Of(string handle) => long.TryParse(handle.Split('-')[^1], out var id) ? new(new PersonId(id)) : null;
}

/// <summary>Lets the framework's handler read <see cref="Passkeys"/>. It needs nothing else of ASP.NET Core Identity.</summary>
internal sealed class PasskeyStore(Passkeys passkeys) : IUserPasskeyStore<PasskeyOwner>
{
    public Task<PasskeyOwner?> FindByIdAsync(string userId, CancellationToken cancellationToken) =>
        Task.FromResult(PasskeyOwner.Of(userId));

    public async Task<PasskeyOwner?> FindByPasskeyIdAsync(byte[] credentialId, CancellationToken cancellationToken) =>
        await passkeys.Find(credentialId) is { } passkey ? new(passkey.PersonId) : null;

    public async Task<IList<UserPasskeyInfo>> GetPasskeysAsync(PasskeyOwner user, CancellationToken cancellationToken) =>
        (await passkeys.Of(user.Id)).ConvertAll(Info);

    public async Task<UserPasskeyInfo?> FindPasskeyAsync(PasskeyOwner user, byte[] credentialId, CancellationToken cancellationToken) =>
        await passkeys.Find(credentialId) is { } passkey && passkey.PersonId == user.Id ? Info(passkey) : null;

    public void Dispose()
    {
    }

    public Task AddOrUpdatePasskeyAsync(PasskeyOwner user, UserPasskeyInfo passkey, CancellationToken cancellationToken) => throw Unused();

    public Task RemovePasskeyAsync(PasskeyOwner user, byte[] credentialId, CancellationToken cancellationToken) => throw Unused();

    public Task<string> GetUserIdAsync(PasskeyOwner user, CancellationToken cancellationToken) => throw Unused();

    public Task<string?> GetUserNameAsync(PasskeyOwner user, CancellationToken cancellationToken) => throw Unused();

    public Task SetUserNameAsync(PasskeyOwner user, string? userName, CancellationToken cancellationToken) => throw Unused();

    public Task<string?> GetNormalizedUserNameAsync(PasskeyOwner user, CancellationToken cancellationToken) => throw Unused();

    public Task SetNormalizedUserNameAsync(PasskeyOwner user, string? normalizedName, CancellationToken cancellationToken) =>
        throw Unused();

    public Task<IdentityResult> CreateAsync(PasskeyOwner user, CancellationToken cancellationToken) => throw Unused();

    public Task<IdentityResult> UpdateAsync(PasskeyOwner user, CancellationToken cancellationToken) => throw Unused();

    public Task<IdentityResult> DeleteAsync(PasskeyOwner user, CancellationToken cancellationToken) => throw Unused();

    public Task<PasskeyOwner?> FindByNameAsync(string normalizedUserName, CancellationToken cancellationToken) => throw Unused();

    private static NotSupportedException Unused() => new();

    private static UserPasskeyInfo Info(Passkey passkey) => new(
        passkey.CredentialId, passkey.PublicKey, passkey.CreatedAt, (uint)passkey.SignCount, transports: null, isUserVerified: true,
        passkey.IsBackupEligible, isBackedUp: false, attestationObject: [], clientDataJson: []);
}
