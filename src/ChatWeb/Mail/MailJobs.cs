using ChatWeb.Core.FollowUps;
using ChatWeb.Core.Mail;

namespace ChatWeb.Mail;

internal static class MailJobs
{
    public static async Task<Outcome> Attempt(Job job, Outcome onceSent, Task sending)
    {
        try
        {
            await sending;
            return onceSent;
        }
        catch (MailException error)
        {
            return error.IsFinal ? Outcome.Failed(error.Message) : Outcome.TryAgain(job, error.Message);
        }
    }
}
