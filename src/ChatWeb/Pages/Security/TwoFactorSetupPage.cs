using ChatWeb.Access;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Security;

/// <summary>A page that sets up two-factor authentication. It has no chat layout, because the person may not have access yet.</summary>
[AllowWithoutTwoFactor]
internal abstract class TwoFactorSetupPage : FormPage
{
    /// <summary>Where the person was going, or else their settings.</summary>
    public string Afterwards => Request.Query.ContainsKey("next") ? Request.Next() : "/settings/security";

    public async Task<IActionResult> OnGet() => await HasRecentSignIn() ? Page() : SeeOther(SignInAgain);
}
