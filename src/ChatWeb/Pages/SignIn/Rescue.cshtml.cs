using ChatWeb.Core.Accounts;
using ChatWeb.Core.SigningIn;
using ChatWeb.SigningIn;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.SignIn;

[AllowAnonymous]
internal sealed class RescueModel(Links links, Rescue rescue, Entrance entrance) : FormPage
{
    public Link Link { get; private set; } = null!;

    public async Task<IActionResult> OnPost() =>
        SeeOther(await entrance.Admit(HttpContext, await rescue.Finish(LinkSecret), Proof.RescueLink, "/settings/security"));

    protected override async Task Load() => Link = await links.Open(LinkSecret, LinkKind.Rescue);
}
