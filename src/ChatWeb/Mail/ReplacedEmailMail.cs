using ChatWeb.Core.Jobs;
using ChatWeb.Core.Provisioning;

namespace ChatWeb.Mail;

/// <summary>Tells an address that an admin has taken it from its account. It may have been mistyped, so the new one is not named.</summary>
internal sealed class ReplacedEmailMail(ReplacedEmails replaced, AccountMail mail) : IJobHandler
{
    public JobKind Kind => ReplacedEmails.MailJob;

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        if (await replaced.Find(job.Target) is not { } old)
            return JobResult.Done;

        LinkMail Write(string name, string url) => new(
            $"Your address at {name} was changed",
            $"An admin has changed the e-mail address of @{old.Username} at {url}. Mail and password links no longer come to this one.",
            "See your settings", $"{url}/settings",
            "If you did not expect this, ask an admin at once. Whoever has the new address can get into the account.");

        var result = await MailJobs.Attempt(job, JobResult.Done, mail.Send(old.PersonId, old.Email, Write, cancel));
        if (result.RunAgainAt is null)
            await replaced.Forget(job.Target);
        return result;
    }
}
