using ChatWeb.Access;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Security;

/// <summary>A page that sets up a second factor. It stands outside the chat, which may be closed to the person until then.</summary>
[AllowWithoutTwoFactor]
internal abstract class TwoFactorSetupPage : FormPage
{
    /// <summary>Where the person was going, or else their settings.</summary>
    public string Afterwards => Request.Query.ContainsKey("next") ? Request.Next() : "/settings/security";

    public async Task<IActionResult> OnGet() => await HasRecentSignIn() ? Page() : SeeOther(SignInAgain);
}
