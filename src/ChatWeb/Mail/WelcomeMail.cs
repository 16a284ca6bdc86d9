using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Provisioning;

namespace ChatWeb.Mail;

/// <summary>Mails a welcome link. A link that has ended meanwhile, as with its maker's rights, is not sent.</summary>
internal sealed class WelcomeMail(WelcomeLinks links, AccountMail mail) : IJobHandler
{
    public JobKind Kind => WelcomeLinks.MailJob;

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        if (await links.PrepareMail(job.Target) is not { Email: { } address } link)
            return JobResult.Done;

        LinkMail Write(string name, string url) => new(
            $"Your account at {name} is ready",
            link.Sender is null
                ? Phrase.Of($"The account @{link.Username} is waiting for you in the team's chat at {url}.")
                : $"{link.Sender} invites you to the team's chat at {url}, where the account @{link.Username} is waiting for you.",
            "Open your account", $"{url}/welcome/{link.Secret}",
            Phrase.Sentences(LinkMail.WorksOnce, "Do not pass it on: whoever opens it gets the account."));

        var result = await MailJobs.Attempt(job, JobResult.Done, mail.Send(reader: null, address, Write, cancel));
        await links.RecordMail(job.Target, result.Failure);
        return result;
    }
}
