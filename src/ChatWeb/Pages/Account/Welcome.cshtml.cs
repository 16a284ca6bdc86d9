using ChatWeb.Access;
using ChatWeb.Auth;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Account;

/// <summary>Where an invite, a welcome link, a password link and the set-up link lead.</summary>
[AllowAnonymous]
internal sealed class WelcomeModel(
    AccountLinks links, Onboarding onboarding, GroupAssignments groups, People people, PersonRenamer renamer, BrowserSessions sessions,
    Credentials credentials, SignInFlow signInFlow, SsoRules rules, AttemptLimiter attempts, AccessCache access) : FormPage
{
    private Person? owner;

    public AccountLink Link { get; private set; } = null!;

    public Invitee? Invitee { get; private set; }

    public Person? SignedIn { get; private set; }

    public int GoneGroups { get; private set; }

    /// <summary>A guest sees only the groups that they are given.</summary>
    public bool LeadsNowhere => Link.IsForGuest && GoneGroups > 0 && GoneGroups == Link.Groups.Length;

    /// <summary>With two-factor authentication, a password link works only after this browser has passed the second step.</summary>
    public bool NeedsTwoFactor { get; private set; }

    public bool HasTokens { get; private set; }

    public async Task<IActionResult> OnPost(string? username, string? name, string? password, bool keepTokens)
    {
        await LoadUsable();
        rules.EnsureNotSsoOnly();
        if (owner is not null)
            return await SetPassword(owner, password, keepTokens);

        var person = Invitee switch
        {
            null => await SignUp(await NewPerson.Parse(username, name, password)),
            { IsUnclaimed: true } => await Claim(Invitee.Person, name, password),
            _ => throw Refusal.Conflict($"This invite is for @{Invitee.Person.Username}. Sign in to accept it."),
        };
        return SeeOther(await signInFlow.SignIn(HttpContext, person.Id, SignInMethod.Password, "/"));
    }

    public async Task<IActionResult> OnPostAccept()
    {
        await LoadUsable();
        await onboarding.AcceptAs((SignedIn ?? throw Refusal.SignedOut()).Id, LinkSecret);
        return SeeOther("/");
    }

    protected override async Task Load()
    {
        Link = await links.Open(LinkSecret, AccountLinkKind.Setup, AccountLinkKind.Invite, AccountLinkKind.Welcome, AccountLinkKind.Reset);
        (Invitee, GoneGroups) = (await onboarding.InviteeOf(Link), await groups.CountGone(Link));
        SignedIn = (await access.SignedIn(HttpContext))?.Person;
        owner = Link is { Kind: AccountLinkKind.Reset, PersonId: { } id } ? await people.Get(id) : null;
        HasTokens = owner is not null && await credentials.Tokens(owner.Id) is not [];
        NeedsTwoFactor = owner is { HasTwoFactor: true } && !await sessions.IsRecent(owner.Id, Cookies.Browser(HttpContext).SignIn);
    }

    private async Task LoadUsable()
    {
        await Load();
        if (LeadsNowhere)
            throw Refusal.Conflict("Nothing was changed.");
    }

    private async Task<IActionResult> SetPassword(Person person, string? password, bool keepTokens)
    {
        if (NeedsTwoFactor)
            return SeeOther(await signInFlow.SignIn(HttpContext, person.Id, SignInMethod.PasswordLink, Request.Path));

        await links.SetPassword(LinkSecret, password, person.HasTwoFactor ? Cookies.Browser(HttpContext).SignIn : "", keepTokens);
        return SeeOther(person.HasTwoFactor ? "/" : await signInFlow.SignIn(HttpContext, person.Id, SignInMethod.PasswordLink, "/"));
    }

    private async Task<Person> Claim(Person person, string? input, string? password)
    {
        var name = string.IsNullOrWhiteSpace(input) ? person.Name : UserInput.Name(input, "A name");
        await onboarding.Claim(LinkSecret, person.Id, password);
        await renamer.Rename(person.Id, name);
        return person;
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
