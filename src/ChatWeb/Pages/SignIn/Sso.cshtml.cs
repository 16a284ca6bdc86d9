using ChatWeb.Access;
using ChatWeb.Auth;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.SignIn;

/// <summary>Starts a single sign-on. It is a link, since the content security policy lets no form lead to another site.</summary>
[AllowAnonymous]
internal sealed class SsoModel(OidcClient oidc, BrowserSessions sessions, AccessCache access) : FormPage
{
    /// <param name="invite">The secret of an invite or of the set-up link.</param>
    /// <param name="link">Whether to link the account that is signed in.</param>
    public async Task<IActionResult> OnGet(string? invite, bool link)
    {
        var (viewer, signIn) = (await access.SignedIn(HttpContext), Cookies.Browser(HttpContext).SignIn);
        if (link)
        {
            AccessMiddleware.RefuseCrossSite(Request);
            // It cannot lead straight back here, since the sign-in form would then end at the provider.
            if (viewer is null || !await sessions.IsRecent(viewer.Person.Id, signIn))
                return SeeOther(RequestExtensions.WithNext("/sign-in?again=1", "/settings/security?saved=confirm"));
        }
        if (invite?.Length > Limits.MaxNameLength)
            throw Refusal.Invalid("That is not an invite.");
        await oidc.Start(HttpContext, new(Request.Next(), invite, link ? signIn : null), forceLogin: viewer is not null);
        return new EmptyResult();
    }
}
