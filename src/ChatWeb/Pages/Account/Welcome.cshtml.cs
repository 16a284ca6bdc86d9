using ChatWeb.Access;
using ChatWeb.Auth;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Chats;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Account;

[AllowAnonymous]
internal sealed class WelcomeModel(
    AccountLinks links, Onboarding onboarding, People people, BrowserSessions sessions, Credentials credentials, SignInFlow signInFlow,
    SsoRules rules, AttemptLimiter attempts) : FormPage
{
    private Person? owner;

    public AccountLink Link { get; private set; } = null!;

    /// <summary>With two-factor authentication, a password link works only after this browser has passed the second step.</summary>
    public bool NeedsTwoFactor { get; private set; }

    public bool HasTokens { get; private set; }

    public async Task<IActionResult> OnPost(string? username, string? name, string? password, bool keepTokens)
    {
        await Load();
        rules.EnsureNotSsoOnly();
        if (owner is null)
        {
            var added = await SignUp(await NewPerson.Parse(username, name, password));
            return SeeOther(await signInFlow.SignIn(HttpContext, added.Id, SignInMethod.Password, "/"));
        }
        if (NeedsTwoFactor)
            return SeeOther(await signInFlow.SignIn(HttpContext, owner.Id, SignInMethod.PasswordLink, Request.Path));

        await links.SetPassword(LinkSecret, password, owner.HasTwoFactor ? Cookies.Browser(HttpContext).SignIn : "", keepTokens);
        return SeeOther(owner.HasTwoFactor ? "/" : await signInFlow.SignIn(HttpContext, owner.Id, SignInMethod.PasswordLink, "/"));
    }

    protected override async Task Load()
    {
        Link = await links.Open(LinkSecret, AccountLinkKind.Setup, AccountLinkKind.Invite, AccountLinkKind.Reset);
        owner = Link is { Kind: AccountLinkKind.Reset, PersonId: { } id } ? await people.Get(id) : null;
        HasTokens = owner is not null && await credentials.Tokens(owner.Id) is not [];
        NeedsTwoFactor = owner is { HasTwoFactor: true } && !await sessions.IsRecent(owner.Id, Cookies.Browser(HttpContext).SignIn);
    }

    private async Task<Person> SignUp(NewPerson input)
    {
        if (!Link.IsForGuest)
            return await onboarding.Accept(LinkSecret, input);

        // Many guests may share an invite and an IP address, so a successful attempt is not counted.
        var guest = $"{Link.Id} {HttpContext.IpAddress()}";
        await attempts.LimitUsernames(guest);
        var added = await onboarding.Accept(LinkSecret, input);
        await attempts.RefundUsername(guest);
        return added;
    }
}
