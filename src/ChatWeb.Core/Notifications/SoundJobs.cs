using ChatWeb.Core.Accounts;
using ChatWeb.Core.FollowUps;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Notifications;

/// <summary>Marks a row of the person's chat list, so that an open tab sounds by the very rules that a push follows.</summary>
internal sealed class SoundJobs(Database database, Alerts alerts, NotifySettings settings) : IJobHandler
{
    public JobKind Kind => Channels.Sound;

    public async Task<Outcome> Run(Job job, CancellationToken cancel)
    {
        var person = new PersonId(job.Target);
        var due = await alerts.Due(person, job, settings.Delay);
        if (due is { Alerts: [_, ..], Preference.BySound: true })
        {
            await database.Change(async transaction =>
            {
                await transaction.Run(
                    "update members set sounded = @Now, revision = revision + 1 where person_id = @person and chat_id = @Chat",
                    new { person, job.Chat, job.Now });
                await People.Revise(transaction, [person]);
            });
        }
        return due.Afterwards;
    }
}
