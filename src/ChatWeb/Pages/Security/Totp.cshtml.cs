using ChatWeb.Core.Auth;

namespace ChatWeb.Pages.Security;

internal sealed class TotpSetupModel(TotpCodes codes) : TwoFactorSetupPage
{
    /// <summary>Only the form holds it, until a code shows that the app has it. It stays through a wrong code.</summary>
    public string Key => field ??= TotpCodes.IsKey(Posted("key")) ? Posted("key")! : TotpCodes.NewKey();

    public string SetupUri => TotpCodes.SetupUri(Key, Current.Installation.Name, Me.Username);

    public IReadOnlyList<string> RecoveryCodes { get; private set; } = [];

    public async Task OnPost(string? key, string? code)
    {
        await EnsureRecentSignIn();
        RecoveryCodes = await codes.TurnOn(Me.Id, key, code);
    }
}
