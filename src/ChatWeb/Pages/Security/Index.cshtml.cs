using ChatWeb.Core.Accounts;
using ChatWeb.Core.SigningIn;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Security;

internal sealed class SecurityModel(
    SecondFactors factors, Passkeys passkeys, OneTimeCodes codes, SignOns signOns, Browsers browsers, Credentials credentials) : FormPage
{
    public Factors Factors { get; private set; } = null!;

    public List<Passkey> Passkeys { get; private set; } = [];

    public List<SignedInBrowser> Browsers { get; private set; } = [];

    public IReadOnlyList<string> NewRecoveryCodes { get; private set; } = [];

    public Task<IActionResult> OnPostUnlink() => SavedIfRecent(() => signOns.Unlink(Me, Me.Id));

    public Task<IActionResult> OnPostRemovePasskey(long id) => SavedIfRecent(() => passkeys.Remove(Me.Id, id));

    public Task<IActionResult> OnPostCodesOff() => SavedIfRecent(() => codes.TurnOff(Me.Id));

    public async Task OnPostRecovery()
    {
        await MustBeRecent();
        NewRecoveryCodes = await codes.RenewRecovery(Me.Id);
    }

    public Task<IActionResult> OnPostEnd(long id) => Saved(credentials.SignOut(Me.Id, id));

    protected override async Task Load()
    {
        (Factors, Passkeys) = (await factors.Of(Me.Id), await passkeys.Of(Me.Id));
        Browsers = [.. (await browsers.Of(Me.Id)).OrderByDescending(browser => browser.Hash == Visit.Credential)];
    }
}
