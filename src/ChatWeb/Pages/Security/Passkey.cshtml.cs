using ChatWeb.Auth;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Security;

internal sealed class NewPasskeyModel(PasskeyCeremony ceremony) : TwoFactorSetupPage
{
    public async Task<IActionResult> OnPostStart(string? label)
    {
        await EnsureRecentSignIn();
        return new JsonResult(await ceremony.StartAdding(HttpContext, Me, Current.Installation, label));
    }

    // The challenge shows that the sign-in was recent when the ceremony began.
    public async Task<IActionResult> OnPost(string? label)
    {
        await ceremony.Add(HttpContext, Me.Id, label);
        return SeeOther(Request.Query.ContainsKey("next") ? Afterwards : $"{Afterwards}?saved=passkey");
    }
}
