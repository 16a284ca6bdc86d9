using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Messages;
using ChatWeb.Mail;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Account;

internal sealed class SettingsModel(
    People people, Renaming renaming, PasswordCheck passwords, Credentials credentials, EmailAddresses addresses, Mailer mailer,
    AccountMail mail) : FormPage
{
    public List<ApiToken> Tokens { get; private set; } = [];

    public string? NewToken { get; private set; }

    public EmailAddress Address { get; private set; } = null!;

    public bool CanMail => mailer.IsOn;

    public Task<IActionResult> OnPostRename(string? name) => Saved(renaming.Rename(Me.Id, name));

    // Whoever has the address can set a new password.
    public async Task<IActionResult> OnPostEmail(string? email, string? current)
    {
        await passwords.Confirm(Me, current, HttpContext.Address());
        return await Saved(mail.Verify(Me, email));
    }

    public Task<IActionResult> OnPostRemoveEmail() => Saved(addresses.Remove(Me.Id));

    public async Task<IActionResult> OnPostPassword(string? current, string? password)
    {
        await passwords.Confirm(Me, current, HttpContext.Address());
        await people.SetPassword(Me.Id, password);
        return await SignedIn(Me.Id, "/settings?saved=password");
    }

    public async Task OnPostToken(string? label) => NewToken = await credentials.CreateToken(Me, label);

    public Task<IActionResult> OnPostRevoke(long id) => Saved(credentials.RevokeToken(Me.Id, id));

    public async Task<IActionResult> OnPostEverywhere()
    {
        await credentials.SignOutEverywhere(Me.Id);
        Cookies.EndSignIn(HttpContext);
        return SeeOther("/sign-in");
    }

    protected override async Task Load() => (Tokens, Address) = (await credentials.Tokens(Me.Id), await addresses.Of(Me.Id));
}
