using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Account;

[AllowAnonymous]
internal sealed class SignInModel(PasswordCheck passwords, AccessCache access) : FormPage
{
    /// <summary>Script wipes the browser's copies on this page, unless someone has only wandered onto it.</summary>
    public bool IsSignedIn { get; private set; }

    public async Task<IActionResult> OnPost(string? username, string? password, string? next) =>
        await SignedIn(await passwords.Verify(username, password, HttpContext.Address()), IsOurs(next) ? next! : "/");

    protected override async Task Load() => IsSignedIn = await access.SignedIn(HttpContext) is not null;

    private bool IsOurs(string? path) => path is ['/', ..] && Url.IsLocalUrl(path) && System.Text.Ascii.IsValid(path);
}
