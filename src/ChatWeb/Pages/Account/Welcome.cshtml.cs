using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.SigningIn;
using ChatWeb.SigningIn;
using ChatWeb.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Account;

[AllowAnonymous]
internal sealed class WelcomeModel(
    Links links, Newcomers newcomers, People people, Browsers browsers, Credentials credentials, Entrance entrance, SignOnRules rules,
    Attempts attempts) : FormPage
{
    private Person? owner;

    public Link Link { get; private set; } = null!;

    /// <summary>A password link changes nothing for a person with a second factor, until this browser has shown that.</summary>
    public bool NeedsSecondFactor { get; private set; }

    public bool HasTokens { get; private set; }

    public async Task<IActionResult> OnPost(string? username, string? name, string? password, bool keepTokens)
    {
        await Load();
        rules.MustAllowOthers();
        if (owner is null)
        {
            var added = await SignUp(await NewPerson.Typed(username, name, password));
            return SeeOther(await entrance.Admit(HttpContext, added.Id, Proof.Password, "/"));
        }
        if (NeedsSecondFactor)
            return SeeOther(await entrance.Admit(HttpContext, owner.Id, Proof.PasswordLink, Request.Path));

        await links.SetPassword(LinkSecret, password, owner.HasSecondFactor ? Cookies.Browser(HttpContext).SignIn : "", keepTokens);
        return SeeOther(owner.HasSecondFactor ? "/" : await entrance.Admit(HttpContext, owner.Id, Proof.PasswordLink, "/"));
    }

    protected override async Task Load()
    {
        Link = await links.Open(LinkSecret, LinkKind.Setup, LinkKind.Invite, LinkKind.Reset);
        owner = Link is { Kind: LinkKind.Reset, PersonId: { } id } ? await people.Get(id) : null;
        HasTokens = owner is not null && await credentials.Tokens(owner.Id) is not [];
        NeedsSecondFactor = owner is { HasSecondFactor: true } && !await browsers.IsRecent(owner.Id, Cookies.Browser(HttpContext).SignIn);
    }

    private async Task<Person> SignUp(NewPerson typed)
    {
        if (!Link.IsForGuest)
            return await newcomers.Accept(LinkSecret, typed);

        // Many guests may share an invite and an address, so a try that makes an account does not count.
        var guest = $"{Link.Id} {HttpContext.Address()}";
        await attempts.LimitUsernames(guest);
        var added = await newcomers.Accept(LinkSecret, typed);
        await attempts.TakeBackUsername(guest);
        return added;
    }
}
