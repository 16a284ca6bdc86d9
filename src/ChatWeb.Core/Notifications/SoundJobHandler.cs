using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Notifications;

/// <summary>Marks a row of the person's chat list, so that an open tab plays a sound under the same rules as push.</summary>
internal sealed class SoundJobHandler(Database database, NotificationRules rules, NotifySettings settings) : IJobHandler
{
    public JobKind Kind => NotificationChannels.Sound;

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        var person = new PersonId(job.Target);
        var due = await rules.Due(person, job, settings.Delay);
        if (due is { Notifications: [_, ..], Preference.BySound: true })
            await database.InTransaction(transaction => MemberState.Set(transaction, person, job.Chat, "sounded = @Now", new { job.Now }));
        return due.ResultOnceSent;
    }
}
