using ChatWeb.Access;
using ChatWeb.Auth;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Ldap;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.SignIn;

[AllowAnonymous]
internal sealed class SignInModel(
    PasswordVerifier passwords, SignInFlow signInFlow, SsoRules rules, TwoFactorAuth twoFactor, AccessCache access, LdapSettings ldap,
    LdapSignIn ldapSignIn) : FormPage
{
    /// <summary>Script wipes the browser's copies on this page, unless someone is signed in.</summary>
    public Person? SignedIn { get; private set; }

    /// <summary>Someone who is here to make their sign-in recent.</summary>
    public Person? Confirming => Request.Query.ContainsKey("again") ? SignedIn : null;

    /// <summary>What the person who is confirming has. Anyone else is offered every way.</summary>
    public SignInOptions? SignInOptions { get; private set; }

    /// <summary>With passwords off, someone who is still signed in needs theirs once more, to link their account.</summary>
    public bool TakesPassword => Confirming is null
        ? !rules.IsSsoOnly
        : (Confirming.HasPassword || (Confirming.UsesLdap && ldap.IsOn)) && !(rules.IsSsoOnly && SignInOptions!.IsLinked);

    /// <summary>The pages under Security would only lead here again.</summary>
    public string WayBack =>
        Request.Next().StartsWith("/settings/security", StringComparison.Ordinal) ? "/settings/security" : Request.Next();

    public async Task<IActionResult> OnGet()
    {
        var viewer = Request.Query.ContainsKey("again") ? null : await access.SignedIn(HttpContext);
        return viewer is not null && twoFactor.IsSetupRequired(viewer.Person, await access.Installation())
            ? SeeOther(RequestExtensions.WithNext("/second-factor", Request.Next()))
            : Page();
    }

    /// <param name="invite">The secret of the invite, welcome or set-up link that an LDAP sign-in came by.</param>
    public async Task<IActionResult> OnPost(string? username, string? password, string? invite)
    {
        await Load();
        if (!TakesPassword)
            rules.EnsureNotSsoOnly();
        var method = SignInMethod.Password;
        Task<PersonId?> ByLdap(PersonId? account)
        {
            // Whoever confirms must be this account's person, and not someone with that username in the directory.
            method = SignInMethod.Ldap;
            return ldapSignIn.SignIn(Confirming is null ? username?.Trim() : null, account, password, invite);
        }

        var asksLdap = ldap.IsOn && Confirming?.UsesLdap != false;
        var person = await passwords.Verify(Confirming?.Username ?? username, password, HttpContext.IpAddress(), asksLdap ? ByLdap : null);
        return SeeOther(await signInFlow.SignIn(HttpContext, person, method, Request.Next()));
    }

    protected override async Task Load()
    {
        SignedIn = (await access.SignedIn(HttpContext))?.Person;
        SignInOptions = Confirming is null ? null : await twoFactor.Of(Confirming.Id);
    }
}
