using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Primitives;
using ChatWeb.Rendering;

namespace ChatWeb.Mail;

/// <summary>Mails a person what they have left unread for Notify:MailDelay, along with all that has come since.</summary>
internal sealed class DigestJobHandler(
    NotificationRules rules, Mailer mailer, UnsubscribeLinks unsubscribeLinks, PublicUrl site, PartialRenderer partials,
    NotifySettings settings) : IJobHandler
{
    public JobKind Kind => NotificationChannels.Mail;

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        var person = new PersonId(job.Target);
        var due = await rules.Due(person, job, settings.MailDelay);
        if (due.Preference is not { ByMail: true, Email: { } address })
            return JobResult.Done;
        if (due.Notifications is [])
            return due.ResultOnceSent;

        var (url, language) = (await site.Get(), due.Preference.Language);
        using var _ = language.Use();
        var digest = Digest.Of(due, url, $"{url}/unsubscribe/{await unsubscribeLinks.SecretFor(person, address)}");
        var contents = due.Notifications.Select(notification => $"{notification.Message.Id}-{notification.Stamp}");
        var name = $"{digest.Unsubscribe} {string.Join(' ', contents)}";
        var html = await partials.Render("/Pages/Mail/_Digest.cshtml", digest, language);
        var mail = new OutgoingMail(address, $"{digest.Subject}", digest.Text(), html, name, digest.Unsubscribe);
        return await MailJobs.Attempt(job, due.ResultOnceSent, mailer.Send(mail, cancel));
    }
}
