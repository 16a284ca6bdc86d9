using ChatWeb.Auth;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.SignIn;

[AllowAnonymous]
internal sealed class RescueModel(AccountLinks links, RescueLinks rescue, SignInFlow signInFlow) : FormPage
{
    public AccountLink Link { get; private set; } = null!;

    public async Task<IActionResult> OnPost() =>
        SeeOther(await signInFlow.SignIn(HttpContext, await rescue.Finish(LinkSecret), SignInMethod.RescueLink, "/settings/security"));

    protected override async Task Load() => Link = await links.Open(LinkSecret, AccountLinkKind.Rescue);
}
