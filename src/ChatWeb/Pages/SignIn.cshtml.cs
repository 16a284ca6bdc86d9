using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages;

[AllowAnonymous]
internal sealed class SignInModel(PasswordCheck passwords) : SitePage
{
    public async Task<IActionResult> OnPost(string? username, string? password, string? next) =>
        await SignedIn(await passwords.Verify(username, password, HttpContext.Address()), IsOurs(next) ? next! : "/");

    private bool IsOurs(string? path) => path is ['/', ..] && Url.IsLocalUrl(path) && System.Text.Ascii.IsValid(path);
}
