using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Security;

internal sealed class SecurityModel(
    TwoFactorAuth twoFactor, Passkeys passkeys, TotpCodes codes, SsoAccounts sso, BrowserSessions sessions,
    Credentials credentials) : FormPage
{
    public SignInOptions SignInOptions { get; private set; } = null!;

    public List<Passkey> Passkeys { get; private set; } = [];

    public List<BrowserSession> Browsers { get; private set; } = [];

    public IReadOnlyList<string> NewRecoveryCodes { get; private set; } = [];

    public Task<IActionResult> OnPostUnlink() => SavedIfRecent(() => sso.Unlink(Me, Me.Id));

    public Task<IActionResult> OnPostRemovePasskey(long id) => SavedIfRecent(() => passkeys.Remove(Me.Id, id));

    public Task<IActionResult> OnPostCodesOff() => SavedIfRecent(() => codes.TurnOff(Me.Id));

    public async Task OnPostRecovery()
    {
        await EnsureRecentSignIn();
        NewRecoveryCodes = await codes.RenewRecovery(Me.Id);
    }

    public Task<IActionResult> OnPostEnd(long id) => Saved(credentials.SignOut(Me.Id, id));

    protected override async Task Load()
    {
        (SignInOptions, Passkeys) = (await twoFactor.Of(Me.Id), await passkeys.Of(Me.Id));
        Browsers = [.. (await sessions.Of(Me.Id)).OrderByDescending(browser => browser.Hash == Current.Credential)];
    }
}
