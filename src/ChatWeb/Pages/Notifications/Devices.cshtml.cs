using ChatWeb.Access;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Outbound;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Notifications;

/// <summary>Subscribes this browser to push.</summary>
[InBackground]
internal sealed class DevicesModel(Devices devices, OutboundRule rule) : SitePage
{
    public async Task<IActionResult> OnPost()
    {
        await devices.Subscribe(
            Visit.Credential,
            Subscription.Parse(rule, Request.Field("endpoint"), Request.Field("p256dh"), Request.Field("auth")),
            DeviceLabel.Of(Request),
            Request.FullAddress(""),
            isRenewal: Request.Field("renews") is not null);
        return new NoContentResult();
    }
}
