using ChatWeb.Access;
using ChatWeb.Auth;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.SignIn;

[AllowAnonymous]
internal sealed class SsoCallbackModel(
    OidcClient oidc, SsoAccounts sso, SignInFlow signInFlow, AccessCache access, AttemptLimiter attempts, Database database,
    LinkedAccounts linked, SsoRules rules, SecondAccounts secondAccounts, ILogger<OidcClient> log) : FormPage
{
    private const int MaxAuditedPerIp = 100;

    public async Task<IActionResult> OnGet()
    {
        var (identity, state) = await AuditIfRefused(oidc.Finish(HttpContext), identity: null);
        if (state.Linking is null)
        {
            var isFirst = await linked.Owner(identity) is null;
            var person = await AuditIfRefused(sso.FindOrCreate(identity, state.Link), identity);
            if (isFirst)
                await secondAccounts.Report(identity, person);
            if (rules.AdminGroup is not null && identity.Groups is null)
                await LogUnknownGroups(identity, person);
            return SeeOther(await signInFlow.SignIn(HttpContext, person, SignInMethod.Sso, state.Next, identity.Age));
        }

        if (state.Linking != Cookies.Browser(HttpContext).SignIn || await access.SignedIn(HttpContext) is not { } viewer)
            throw Refusal.SignedOut("The account that was to be linked is no longer signed in.");
        await AuditIfRefused(sso.LinkTo(viewer.Person.Id, identity), identity);
        return SeeOther("/settings/security?saved=link");
    }

    private Task LogUnknownGroups(ExternalIdentity identity, PersonId person)
    {
        log.LogWarning("The provider left out the groups of {Handle}, who is in too many, so their role stays.", identity.Handle);
        return database.Audit(new(AuditAction.RoleKept, Actor: null, person));
    }

    /// <param name="identity">
    /// Null before the provider's response is verified. The reason could then quote anything from the URL, so it is not recorded.
    /// </param>
    private async Task<T> AuditIfRefused<T>(Task<T> attempt, ExternalIdentity? identity)
    {
        try
        {
            return await attempt;
        }
        catch (Refusal refusal) when (refusal.Kind != RefusalKind.Invalid)
        {
            var (person, ipAddress) = (identity is null ? null : await linked.Owner(identity), HttpContext.IpAddress());
            var action = person is null ? AuditAction.SignOnFailed : AuditAction.SignInFailed;
            var (code, args) = identity is null ? ("Provider", null) : refusal.Cause;
            if (await attempts.Count($"sign-on {ipAddress}") <= MaxAuditedPerIp)
                await database.Audit(new(action, Actor: null, person, Variant: code, Args: args, IpAddress: ipAddress));
            throw;
        }
    }
}
