using ChatWeb.Core.Jobs;
using ChatWeb.Core.Mail;

namespace ChatWeb.Mail;

internal static class MailJobs
{
    public static async Task<JobResult> Attempt(Job job, JobResult onceSent, Task sending)
    {
        try
        {
            await sending;
            return onceSent;
        }
        catch (MailException error)
        {
            return error.IsPermanent ? JobResult.Failed(error.Reason) : JobResult.Retry(job, error.Reason);
        }
    }
}
