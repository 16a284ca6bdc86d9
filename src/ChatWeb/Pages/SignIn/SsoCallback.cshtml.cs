using ChatWeb.Access;
using ChatWeb.Auth;
using ChatWeb.Core.Accounts;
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
    OidcClient oidc, SsoAccounts sso, SignInFlow signInFlow, AccessCache access, AttemptLimiter attempts, Database database) : FormPage
{
    private const int MaxAuditedPerIp = 100;

    public async Task<IActionResult> OnGet()
    {
        var (identity, state) = await AuditIfRefused(oidc.Finish(HttpContext), identity: null);
        if (state.Linking is null)
        {
            var person = await AuditIfRefused(sso.FindOrCreate(identity, state.Link), identity);
            return SeeOther(await signInFlow.SignIn(HttpContext, person, SignInMethod.Sso, state.Next, identity.Age));
        }

        if (state.Linking != Cookies.Browser(HttpContext).SignIn || await access.SignedIn(HttpContext) is not { } viewer)
            throw Refusal.SignedOut("The account that was to be linked is no longer signed in.");
        await AuditIfRefused(sso.LinkTo(viewer.Person.Id, identity), identity);
        return SeeOther("/settings/security?saved=link");
    }

    /// <param name="identity">
    /// Null before the provider's response is verified. The reason could then quote anything from the URL, so it is not recorded.
    /// </param>
    private async Task<T> AuditIfRefused<T>(Task<T> attempt, SsoIdentity? identity)
    {
        try
        {
            return await attempt;
        }
        catch (Refusal refusal) when (refusal.Kind != RefusalKind.Invalid)
        {
            var (person, ipAddress) = (identity is null ? null : await sso.Owner(identity), HttpContext.IpAddress());
            var action = person is null ? AuditAction.SignOnFailed : AuditAction.SignInFailed;
            var (code, args) = identity is null ? ("Provider", null) : refusal.Cause;
            if (await attempts.Count($"sign-on {ipAddress}") <= MaxAuditedPerIp)
                await database.Audit(new(action, Actor: null, person, Variant: code, Args: args, IpAddress: ipAddress));
            throw;
        }
    }
}
