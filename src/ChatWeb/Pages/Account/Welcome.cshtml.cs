using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.SigningIn;
using ChatWeb.SigningIn;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Account;

[AllowAnonymous]
internal sealed class WelcomeModel(Links links, Newcomers newcomers, Entrance entrance, SignOnRules rules) : FormPage
{
    public Link Link { get; private set; } = null!;

    public async Task<IActionResult> OnPost(string? username, string? name, string? password)
    {
        await Load();
        rules.MustAllowOthers();
        var person = Link.Kind == LinkKind.Reset
            ? await links.SetPassword(LinkSecret, password)
            : (await newcomers.Accept(LinkSecret, NewPerson.Typed(username, name, password))).Id;
        return SeeOther(await entrance.Admit(HttpContext, person, Proof.Password, "/"));
    }

    protected override async Task Load() => Link = await links.Open(LinkSecret, LinkKind.Setup, LinkKind.Invite, LinkKind.Reset);
}
