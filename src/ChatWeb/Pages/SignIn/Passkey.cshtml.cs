using ChatWeb.Auth;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.SignIn;

[AllowAnonymous]
internal sealed class PasskeyModel(PasskeyCeremony ceremony, SignInFlow signInFlow) : FormPage
{
    public async Task<IActionResult> OnPostStart() => new JsonResult(await ceremony.StartSignIn(HttpContext));

    public async Task<IActionResult> OnPost() =>
        SeeOther(await signInFlow.SignIn(HttpContext, await ceremony.SignIn(HttpContext), SignInMethod.Passkey, Request.Next()));
}
