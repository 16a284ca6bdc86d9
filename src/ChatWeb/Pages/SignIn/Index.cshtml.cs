using ChatWeb.Access;
using ChatWeb.Auth;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.SignIn;

[AllowAnonymous]
internal sealed class SignInModel(
    PasswordVerifier passwords, SignInFlow signInFlow, SsoRules rules, TwoFactorAuth twoFactor, AccessCache access) : FormPage
{
    /// <summary>Script wipes the browser's copies on this page, unless someone is signed in.</summary>
    public Person? SignedIn { get; private set; }

    /// <summary>Someone who is here to make their sign-in recent.</summary>
    public Person? Confirming => Request.Query.ContainsKey("again") ? SignedIn : null;

    /// <summary>What the person who is confirming has. Anyone else is offered every way.</summary>
    public SignInOptions? SignInOptions { get; private set; }

    /// <summary>With passwords off, someone who is still signed in needs theirs once more, to link their account.</summary>
    public bool TakesPassword =>
        Confirming is null ? !rules.IsSsoOnly : Confirming.HasPassword && !(rules.IsSsoOnly && SignInOptions!.IsLinked);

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

    public async Task<IActionResult> OnPost(string? username, string? password)
    {
        await Load();
        if (!TakesPassword)
            rules.EnsureNotSsoOnly();
        var person = await passwords.Verify(Confirming?.Username ?? username, password, HttpContext.IpAddress());
        return SeeOther(await signInFlow.SignIn(HttpContext, person, SignInMethod.Password, Request.Next()));
    }

    protected override async Task Load()
    {
        SignedIn = (await access.SignedIn(HttpContext))?.Person;
        SignInOptions = Confirming is null ? null : await twoFactor.Of(Confirming.Id);
    }
}
