using ChatWeb.Core.Accounts;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Account;

[AllowAnonymous]
internal sealed class WelcomeModel(Links links) : FormPage
{
    public Link Link { get; private set; } = null!;

    private string LinkSecret => (string)RouteData.Values["secret"]!;

    public async Task<IActionResult> OnPost(string? username, string? name, string? password) =>
        await SignedIn(await links.Use(LinkSecret, username, name, password), "/");

    protected override async Task Load() => Link = await links.Open(LinkSecret);
}
