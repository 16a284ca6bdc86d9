using ChatWeb.Core.SigningIn;
using ChatWeb.SigningIn;
using ChatWeb.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.SignIn;

/// <summary>The second step of a sign-in.</summary>
[AllowAnonymous]
internal sealed class CodeModel(Entrance entrance) : FormPage
{
    /// <summary>Null if this browser has not taken the first step.</summary>
    public Factors? Factors { get; private set; }

    public async Task<IActionResult> OnPost(string? code) => SeeOther(await entrance.AdmitWithCode(HttpContext, code, Request.Next()));

    protected override async Task Load() => Factors = await entrance.SecondStep(HttpContext);
}
