using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Account;

[AllowAnonymous]
internal sealed class SignOutModel(Credentials credentials) : FormPage
{
    [ShowsNoRefusal]
    public async Task<IActionResult> OnPost()
    {
        if (Cookies.SignIn(HttpContext) is { } secret)
            await credentials.SignOut(secret);
        Cookies.EndSignIn(HttpContext);
        return SeeOther("/sign-in");
    }
}
