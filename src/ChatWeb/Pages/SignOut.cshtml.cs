using ChatWeb.Core.Accounts;
using ChatWeb.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages;

[AllowAnonymous]
internal sealed class SignOutModel(Credentials credentials) : SitePage
{
    public async Task<IActionResult> OnPost()
    {
        if (Cookies.SignIn(HttpContext) is { } secret)
            await credentials.SignOut(secret);
        Cookies.EndSignIn(HttpContext);
        return SeeOther("/sign-in");
    }
}
