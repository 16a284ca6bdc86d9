using ChatWeb.Access;
using ChatWeb.Core.Notifications.Push;
using ChatWeb.Core.Outbound;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Notifications;

/// <summary>Subscribes this browser to push.</summary>
[BackgroundRequest]
internal sealed class DevicesModel(PushDevices devices, OutboundPolicy policy) : SitePage
{
    public async Task<IActionResult> OnPost()
    {
        await devices.Subscribe(
            Current.Credential,
            WebPushSubscription.Parse(policy, Request.Field("endpoint"), Request.Field("p256dh"), Request.Field("auth")),
            DeviceLabel.Of(Request),
            Request.AbsoluteUrl(""),
            isRenewal: Request.Field("renews") is not null);
        return new NoContentResult();
    }
}
