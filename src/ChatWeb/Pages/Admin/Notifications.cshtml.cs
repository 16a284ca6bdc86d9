using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Notifications.Push;
using ChatWeb.Mail;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class DeliveryModel(
    JobHealth health, PushDevices devices, EmailAddresses addresses, AccountMail mail, PasswordResetMail passwords,
    PublicUrl site) : FormPage
{
    public JobStatus Push { get; private set; } = null!;

    public JobStatus Mail { get; private set; } = null!;

    public long Devices { get; private set; }

    public long Addresses { get; private set; }

    public string? MyAddress { get; private set; }

    public string SiteUrl { get; private set; } = "";

    public Task<IActionResult> OnPostTest(string? email) => Saved(mail.Test(Me.Id, email));

    protected override async Task Load()
    {
        (Push, Mail) =
            (await health.Status(NotificationChannels.Push.Name), await health.Status(NotificationChannels.Mail.Name, passwords.Kind.Name));
        (Devices, Addresses) = (await devices.Count(), await addresses.Count());
        (MyAddress, SiteUrl) = ((await addresses.Of(Me.Id)).Verified, await site.Get());
    }
}
