using ChatWeb.Core.Jobs;
using ChatWeb.Core.Saved;

namespace ChatWeb.Harness;

/// <summary>Ways to wait for the work that follows messages, and to move the clock that it goes by.</summary>
internal static class JobWaiting
{
    /// <summary>
    /// Waits until every change has been followed, and no job is due or running. What did not go out by then will not, for now.
    /// </summary>
    public static Task WaitForJobs(this Node node) => Wait.Until(async () =>
    {
        await node.Get<ChangeFeed>().Process();
        await node.Get<Reminders>().SendDue();
        node.Get<JobQueue>().Signal.Set();
        return await node.Get<Database>().Find<bool>("select not exists (select from jobs where due <= clock_stamp() or leased_until > 0)");
    }, "the jobs settle");

    public static Task<long> WaitingJobs(this Node node) => node.Get<Database>().Find<long>("select count(*) from jobs");

    public static async Task<DateTimeOffset> Now(this Node node) => (await node.Get<Database>().Now()).Time;

    /// <summary>Stops the database's clock at a time. Stamps, delays, pauses and leases all go by it.</summary>
    public static Task StopClockAt(this Node node, DateTimeOffset time) => node.Get<Database>().Run(
        $"create or replace function clock_stamp() returns bigint language sql volatile as 'select {Stamp.At(time)}::bigint'");

    /// <summary>Moves the clock on, leaves it stopped, and waits for what has fallen due.</summary>
    public static async Task AdvanceClock(this Node node, TimeSpan time)
    {
        await node.WaitForJobs();
        await node.StopClockAt(await node.Now() + time);
        await node.WaitForJobs();
    }
}
