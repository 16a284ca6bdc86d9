using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using Microsoft.AspNetCore.Authorization;

namespace ChatWeb.Pages.Account;

[AllowAnonymous]
internal sealed class VerifyModel(AccountLinks links, AccessCache access) : FormPage
{
    public AccountLink Link { get; private set; } = null!;

    public bool IsDone { get; private set; }

    /// <summary>Mail scanners also open links, so a button must be pressed unless the account's owner is signed in.</summary>
    public async Task OnGet(string secret)
    {
        await Load();
        if ((await access.SignedIn(HttpContext))?.Person.Id == Link.PersonId)
            await OnPost(secret);
    }

    public async Task OnPost(string secret)
    {
        await Load();
        await links.UseVerification(secret);
        IsDone = true;
    }

    protected override async Task Load() => Link ??= await links.Open(LinkSecret, AccountLinkKind.Verify);
}
