using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Notifications.Push;

/// <summary>Sends one device one push for what waits in one chat.</summary>
internal sealed class PushJobHandler(
    Database database, PushDevices devices, NotificationRules rules, PushSender sender, NotifySettings settings) : IJobHandler
{
    private const int MaxBatchSize = 500;

    private readonly Batcher<long, PushDevice?> targets = new(
        async ids =>
        {
            var found = (await devices.Get(ids)).ToDictionary(device => device.Id);
            return Array.ConvertAll(ids, found.GetValueOrDefault);
        },
        MaxBatchSize);

    private readonly Batcher<PersonId, (PushIdentity, long)> particulars = new(
        async people =>
        {
            var identity = await sender.Identity();
            return [.. (await UnreadTotals(database, people)).Select(total => (identity, total))];
        },
        MaxBatchSize);

    public JobKind Kind => NotificationChannels.Push;

    public async Task<JobResult> Run(Job job, CancellationToken cancel)
    {
        if (await targets.Run(job.Target) is not { } device)
            return JobResult.Done;
        var due = await rules.Due(device.PersonId, job, settings.Delay);
        if (due.Notifications is [])
            return due.ResultOnceSent;

        var (identity, unread) = await particulars.Run(device.PersonId);
        return await sender.Send(identity, device, PushContent.Of(due, unread), cancel) switch
        {
            null => due.ResultOnceSent,
            { IsGone: true } => JobResult.Done,
            { IsTransient: true } failure => JobResult.Retry(job, failure.Reason, failure.RetryAfter),
            var failure => JobResult.Failed(failure.Reason),
        };
    }

    /// <summary>For each person, the number that their tab's title would show.</summary>
    private static Task<List<long>> UnreadTotals(Database database, PersonId[] people) => database.List<long>($"""
        select (select count(*) from (
            select from members me join chats c on c.id = me.chat_id and c.head > me.read
            cross join lateral (select sender_id from {UnreadSql.InChat} order by created desc limit {UnreadSql.MaxCounted}) newest
            where me.person_id = w.person and not me.muted and sender_id <> w.person
            union all select from (select distinct chat_id from thread_marks
                where person_id = w.person and follows and latest > read) c (id)
            join members me on me.person_id = w.person and me.chat_id = c.id and not me.muted
            cross join lateral (select from {UnreadSql.ThreadMentions} offset 0) mentioned
            limit {ChatList.MaxUnreadShown}) counted)
        from unnest(@people) with ordinality w (person, n) order by n
        """, new { people = people.Numbers() });
}
