using System.Text.Json;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using Microsoft.AspNetCore.Identity;

namespace ChatWeb.Auth;

/// <summary>The options for the browser's credentials API, and the id of the stored challenge.</summary>
internal sealed record PasskeyRequest(string Challenge, JsonElement Options);

/// <summary>WebAuthn, through the framework's handler. Each challenge is kept on the server, and answered once.</summary>
internal sealed class PasskeyCeremony(
    IPasskeyHandler<PasskeyOwner> handler, Database database, Passkeys passkeys, Challenges challenges, AttemptLimiter attempts,
    SsoRules rules, ILogger<PasskeyCeremony> log)
{
    public const int MaxPerIp = 300;

    private const int MaxLogged = 200;

    /// <summary>Validates first, so the device does not create a passkey that the site then refuses.</summary>
    public async Task<PasskeyRequest> StartAdding(HttpContext context, Person person, Installation site, string? label)
    {
        await EnsureMayStart(context);
        Label(context, label);
        if ((await passkeys.Of(person.Id)).Count >= Passkeys.MaxCount)
        {
            throw Refusal.TooLarge(Phrase.Plural(
                Passkeys.MaxCount,
                "You can have at most {0} passkey. Remove one first.",
                "You can have at most {0} passkeys. Remove one first."));
        }

        var owner = new PasskeyUserEntity { Id = PasskeyOwner.Handle(site, person.Id), Name = person.Username, DisplayName = person.Name };
        var made = await handler.MakeCreationOptionsAsync(owner, context);
        return await Request(ChallengeKind.NewPasskey, person.Id, made.AttestationState, made.CreationOptionsJson);
    }

    public async Task Add(HttpContext context, PersonId person, string? label)
    {
        var (challenge, answer) = await ReadResponse(context, ChallengeKind.NewPasskey);
        if (challenge.PersonId != person)
            throw Challenges.Expired();
        var result = await handler.PerformAttestationAsync(
            new() { HttpContext = context, CredentialJson = answer, AttestationState = challenge.State });
        if (!result.Succeeded)
            throw Refusal.Invalid($"The passkey was not added. {result.Failure.Message}");

        var key = result.Passkey;
        await passkeys.Add(
            new(Id: 0, person, key.CredentialId, key.PublicKey, key.SignCount, key.IsBackupEligible, Label(context, label), default, null));
    }

    public async Task<PasskeyRequest> StartSignIn(HttpContext context)
    {
        await EnsureMayStart(context);
        var made = await handler.MakeRequestOptionsAsync(user: null, context);
        return await Request(ChallengeKind.Passkey, person: null, made.AssertionState, made.RequestOptionsJson);
    }

    public async Task<PersonId> SignIn(HttpContext context)
    {
        var (challenge, answer) = await ReadResponse(context, ChallengeKind.Passkey);
        var result = await handler.PerformAssertionAsync(
            new() { HttpContext = context, CredentialJson = answer, AssertionState = challenge.State });
        if (!result.Succeeded)
        {
            log.LogInformation("A passkey was refused. {Reason}", UserInput.Shorten(result.Failure.Message, MaxLogged));
            await database.Audit(new(AuditAction.UnknownSignInFailed, null, Variant: "Passkey", IpAddress: context.IpAddress()));
            throw Refusal.SignedOut(
                "That passkey does not work here. It may have been removed, or an admin may have reset your two-factor authentication. " +
                "Sign in another way, and add a new one under Settings and Security.");
        }
        await passkeys.RecordUse(result.Passkey.CredentialId, result.Passkey.SignCount);
        return result.User.Id;
    }

    private Task EnsureMayStart(HttpContext context)
    {
        rules.EnsureNotSsoOnly();
        return attempts.Limit($"passkey {context.IpAddress()}", MaxPerIp, "Too many attempts.");
    }

    private async Task<PasskeyRequest> Request(ChallengeKind kind, PersonId? person, string? state, string options) =>
        new(await challenges.Start(kind, person, state!), JsonSerializer.Deserialize<JsonElement>(options));

    private async Task<(Challenge, string)> ReadResponse(HttpContext context, ChallengeKind kind)
    {
        rules.EnsureNotSsoOnly();
        return (await challenges.Take(kind, context.Request.Field("challenge")), context.Request.Field("credential") ?? "");
    }

    private static string Label(HttpContext context, string? input) =>
        UserInput.Name(string.IsNullOrWhiteSpace(input) ? DeviceLabel.Of(context.Request) : input, "A passkey's name");
}
