using ChatWeb.Auth;
using ChatWeb.Core.Auth;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.SignIn;

/// <summary>The second step of a sign-in.</summary>
[AllowAnonymous]
internal sealed class CodeModel(SignInFlow signInFlow) : FormPage
{
    /// <summary>Null if this browser has not taken the first step.</summary>
    public SignInOptions? SignInOptions { get; private set; }

    public async Task<IActionResult> OnPost(string? code) => SeeOther(await signInFlow.SignInWithCode(HttpContext, code, Request.Next()));

    protected override async Task Load() => SignInOptions = await signInFlow.SecondStep(HttpContext);
}
