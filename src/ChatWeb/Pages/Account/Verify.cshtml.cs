using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using Microsoft.AspNetCore.Authorization;

namespace ChatWeb.Pages.Account;

[AllowAnonymous]
internal sealed class VerifyModel(AccountLinks links, AccessCache access) : FormPage
{
    public AccountLink Link { get; private set; } = null!;

    public bool IsDone { get; private set; }

    /// <summary>Mail filters open links too. So only the person who asked is spared the button.</summary>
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
