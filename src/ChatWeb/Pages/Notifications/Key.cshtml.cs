using ChatWeb.Core.Data;
using ChatWeb.Core.Notifications.Push;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Notifications;

/// <summary>The public key that a browser subscribes with.</summary>
internal sealed class KeyModel(SiteKeys keys) : SitePage
{
    public async Task<IActionResult> OnGet() => Content((await VapidKey.Of(keys)).Public);
}
