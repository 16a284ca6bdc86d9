using ChatWeb.Core;
using ChatWeb.Core.FollowUps;
using ChatWeb.Core.Mail;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Storage;
using ChatWeb.Web;

namespace ChatWeb.Mail;

/// <summary>Mails a person what they have left unread for Notify:MailDelay, along with all that has come since.</summary>
internal sealed class DigestMail(
    Alerts alerts, Mailer mailer, Unsubscribing unsubscribing, PublicUrl site, Views views, NotifySettings settings) : IJobHandler
{
    public JobKind Kind => Channels.Mail;

    public async Task<Outcome> Run(Job job, CancellationToken cancel)
    {
        var person = new PersonId(job.Target);
        var due = await alerts.Due(person, job, settings.MailDelay);
        if (due.Preference is not { ByMail: true, Email: { } address })
            return Outcome.Done;
        if (due.Alerts is [])
            return due.Afterwards;

        var url = await site.Get();
        var digest = Digest.Of(due, url, $"{url}/unsubscribe/{await unsubscribing.SecretFor(person, address)}");
        var name = $"{digest.Unsubscribe} {string.Join(' ', due.Alerts.Select(alert => $"{alert.Message.Id}-{alert.Stamp}"))}";
        var html = await views.Render("Mail/_Digest", digest);
        var mail = new OutgoingMail(address, digest.Subject, digest.Text(), html, name, digest.Unsubscribe);
        return await MailJobs.Attempt(job, due.Afterwards, mailer.Send(mail, cancel));
    }
}
