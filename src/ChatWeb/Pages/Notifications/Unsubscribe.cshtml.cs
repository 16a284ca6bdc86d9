using ChatWeb.Access;
using ChatWeb.Core.Notifications;
using Microsoft.AspNetCore.Authorization;

namespace ChatWeb.Pages.Notifications;

/// <summary>A mail program posts here for its own button (RFC 8058), and must not be redirected. A link checker only gets.</summary>
[AllowAnonymous]
[AllowCrossSite]
internal sealed class UnsubscribeModel(UnsubscribeLinks unsubscribeLinks) : FormPage
{
    public NotificationPreference Preference { get; private set; } = null!;

    public Task OnPost() => unsubscribeLinks.Use(LinkSecret);

    protected override async Task Load() => Preference = await unsubscribeLinks.Open(LinkSecret);
}
