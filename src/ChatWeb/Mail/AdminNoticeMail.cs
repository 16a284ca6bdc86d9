using ChatWeb.Core.Accounts;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Mail;

/// <summary>Mails an admin the notices that still stand.</summary>
internal sealed class AdminNoticeMail(NoticeBoard board, People people, EmailAddresses addresses, AccountMail mail) : IJobHandler
{
    public JobKind Kind => NoticeBoard.MailJob;

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        if (await people.Get([new PersonId(job.Target)]) is not [{ IsAdmin: true, IsDeactivated: false } admin]
            || (await addresses.Of(admin.Id)).Verified is not { } address || await board.All() is not [_, ..] notices)
        {
            return JobResult.Done;
        }

        LinkMail Write(string name, string url) => new(
            $"{name} needs an admin",
            notices.Select(notice => notice.Description.Sentence).Aggregate((earlier, next) => Phrase.Of($"{earlier}\n\n{next}")),
            "Open the admin pages", $"{url}/admin/status",
            "You get this mail because you are an admin. It is not repeated while the notice stands.");

        return await MailJobs.Attempt(job, JobResult.Done, mail.Send(admin.Id, address, Write, cancel));
    }
}
