using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Notifications.Push;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Notifications;

internal sealed class NotificationsModel(
    NotificationPreferences preferences, PushDevices devices, PushSender sender, Mailer mailer, JobHealth health) : FormPage
{
    public NotificationPreference Preference { get; private set; } = null!;

    public List<PushDevice> Devices { get; private set; } = [];

    public bool CanMail => mailer.IsOn && Preference.Email is not null;

    public bool SiteMails => mailer.IsOn;

    public Task<IActionResult> OnPostWhat(string? level, string? keywords) =>
        Saved(preferences.SetLevelAndKeywords(Me.Id, NotificationPreferences.ParseLevel(level), Keywords.Parse(keywords)));

    public Task<IActionResult> OnPostPause(string? length) =>
        Saved(preferences.Pause(Me.Id, Duration.Parse(Phrase.Verbatim("'length'"), length)));

    public Task<IActionResult> OnPostQuiet(string? from, string? until, string? zone) =>
        Saved(preferences.SetQuietHours(Me.Id, QuietHours.Parse(from, until, zone)));

    public Task<IActionResult> OnPostLoud() => Saved(preferences.SetQuietHours(Me.Id, null));

    public async Task<IActionResult> OnPostHow()
    {
        await Load();
        var byMail = CanMail ? IsTicked("mail") : Preference.ByMail;
        return await Saved(preferences.SetDelivery(Me.Id, IsTicked("hide"), IsTicked("sound"), byMail));
    }

    public Task<IActionResult> OnPostRemove(long id) => Saved(devices.Remove(Me.Id, id));

    public Task<IActionResult> OnPostTest(long id) => Saved(Test(id));

    protected override async Task Load() => (Preference, Devices) = (await preferences.Of(Me.Id), await devices.Of(Me.Id));

    private bool IsTicked(string name) => Request.Field(name) is not null;

    private async Task Test(long id)
    {
        var device = (await devices.Of(Me.Id)).Find(each => each.Id == id) ?? throw Refusal.NotFound("This device has been removed.");
        var content = PushContent.Test(Current.Language);
        if (await sender.Send(await sender.Identity(), device, content, HttpContext.RequestAborted) is not { } failure)
            return;
        await health.RecordFailure(NotificationChannels.Push.Name, failure.Reason);
        throw Refusal.Undelivered($"The test was not sent. {(Me.IsAdmin ? failure.Reason : failure.Summary)}");
    }
}
