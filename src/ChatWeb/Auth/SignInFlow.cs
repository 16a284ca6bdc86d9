using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.Auth;

/// <summary>How someone has authenticated. The audit log stores these names.</summary>
internal enum SignInMethod { Password, PasswordLink, Sso, Passkey, RescueLink, Ldap }

/// <summary>Every sign-in finishes here, so none can skip two-factor authentication, the deactivation check or the audit log.</summary>
internal sealed class SignInFlow(
    Database database, People people, BrowserSessions sessions, TwoFactorAuth twoFactor, TotpCodes codes, Challenges challenges,
    PublicUrl site, LanguagePreferences languages)
{
    /// <param name="next">The path that was asked for.</param>
    /// <param name="age">How long ago they authenticated. A provider may reuse its own session from days ago.</param>
    /// <returns>The path to go on to.</returns>
    public async Task<string> SignIn(HttpContext context, PersonId person, SignInMethod method, string next, TimeSpan age = default)
    {
        if ((await people.Get(person)).IsDeactivated)
        {
            await database.Audit(new(AuditAction.SignInFailed, null, person, Variant: "Deactivated", IpAddress: context.IpAddress()));
            throw Refusal.Deactivated();
        }
        if (!await NeedsSecondStep(person, method))
            return await Finish(context, person, $"{method}", next, age);

        Cookies.StartSecondStep(context, await challenges.Start(ChallengeKind.SecondStep, person, $"{method}"));
        return RequestExtensions.WithNext("/sign-in/code", next);
    }

    /// <summary>The second factors of the person whose sign-in is waiting for one. Null if there is no such sign-in.</summary>
    public async Task<SignInOptions?> SecondStep(HttpContext context) =>
        await FirstStep(context) is { PersonId: { } person } ? await twoFactor.Of(person) : null;

    public async Task<string> SignInWithCode(HttpContext context, string? code, string next)
    {
        if (await FirstStep(context) is not { PersonId: { } person } first)
            throw Challenges.Expired();
        var second = await codes.Verify(person, code, context.IpAddress());
        await challenges.Take(ChallengeKind.SecondStep, Cookies.SecondStep(context));
        return await Finish(context, person, $"{first.State}.{second}", next);
    }

    private Task<Challenge?> FirstStep(HttpContext context) => challenges.Find(ChallengeKind.SecondStep, Cookies.SecondStep(context));

    // A passkey is two factors by itself. Adding one for convenience must not lock its owner out of their other devices.
    private async Task<bool> NeedsSecondStep(PersonId person, SignInMethod method) => (method, await twoFactor.Of(person)) switch
    {
        (SignInMethod.Passkey or SignInMethod.RescueLink, _) => false,
        (_, { HasTotp: true }) or (SignInMethod.PasswordLink, { HasPasskey: true }) => true,
        (SignInMethod.Password or SignInMethod.Ldap, { HasPasskey: true }) => (await Installation.Read(database)).RequiresTwoFactor,
        _ => false,
    };

    private async Task<string> Finish(HttpContext context, PersonId person, string method, string next, TimeSpan age = default)
    {
        Cookies.StartSignIn(context, await sessions.SignIn(person, Cookies.Browser(context), method, age));
        await languages.FollowBrowser(person, context.Request.BrowserLanguage());
        await site.RecordAdminUrl(person, context.Request.AbsoluteUrl(""));
        return next;
    }
}
