using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Ldap;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using ChatWeb.Mail;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Account;

internal sealed class SettingsModel(
    People people, PersonRenamer renamer, PasswordVerifier passwords, SsoRules rules, Credentials credentials,
    BrowserSessions sessions, EmailAddresses addresses, Mailer mailer, AccountMail mail, LdapSettings ldap) : FormPage
{
    public List<ApiToken> Tokens { get; private set; } = [];

    public string? NewToken { get; private set; }

    public EmailAddress Address { get; private set; } = null!;

    public bool CanMail => mailer.IsOn;

    public bool HasPasswords => !rules.IsSsoOnly;

    public bool FollowsLdap => ldap.IsOn && Me.UsesLdap;

    [RouteKind(RouteKind.Rename)]
    public Task<IActionResult> OnPostRename(string? name) => FollowsLdap
        ? throw Refusal.Forbidden("Your name comes from your organisation's directory. Change it there.")
        : Saved(renamer.Rename(Me.Id, name));

    [RouteKind(RouteKind.Rename)]
    public Task<IActionResult> OnPostUsername(string? username) => Saved(renamer.ChangeUsername(Me, username));

    // The e-mail address can be used to reset the password or to link single sign-on.
    public Task<IActionResult> OnPostEmail(string? email) => SavedIfRecent(() => mail.Verify(Me, email));

    public Task<IActionResult> OnPostRemoveEmail() => SavedIfRecent(() => addresses.Remove(Me.Id));

    public async Task<IActionResult> OnPostPassword(string? current, string? password, bool keepTokens)
    {
        rules.EnsureNotSsoOnly();
        if (FollowsLdap && !Me.HasPassword)
            throw Refusal.Forbidden("Your password is that of your organisation's account. Change it there.");
        await (Me.HasPassword ? passwords.Confirm(Me, current, HttpContext.IpAddress()) : EnsureRecentSignIn());
        await people.SetPassword(by: Me.Id, Me.Id, password, keptSignIn: Current.Credential, keepTokens);
        Cookies.StartSignIn(HttpContext, await sessions.RotateSecret(Me.Id, Cookies.Browser(HttpContext)));
        return SeeOther("/settings?saved=password");
    }

    public async Task OnPostToken(string? label)
    {
        await EnsureRecentSignIn();
        NewToken = await credentials.CreateToken(Me, label);
    }

    public Task<IActionResult> OnPostRevoke(long id) => Saved(credentials.RevokeToken(by: Me.Id, Me.Id, id));

    [ShowsNoRefusal]
    public async Task<IActionResult> OnPostEverywhere()
    {
        await credentials.SignOutEverywhere(Me.Id);
        Cookies.EndSignIn(HttpContext);
        return SeeOther("/sign-in");
    }

    protected override async Task Load() => (Tokens, Address) = (await credentials.Tokens(Me.Id), await addresses.Of(Me.Id));
}
