using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Events;
using ChatWeb.Core.Jobs;
using ChatWeb.Hosting;

namespace ChatWeb.Workers;

/// <summary>Runs the change feed soon after this node changes a chat, and periodically to catch changes from a node that died.</summary>
internal sealed class ChangeFeedWorker(ChangeFeed feed, EventBus bus, TimeProvider time, ILogger<ChangeFeedWorker> log) : BackgroundService
{
    // A round costs about the same for one message as for a thousand, so a busy node waits this many times as long as it worked.
    private const int DelayFactor = 40;

    // The streams go first, since people are looking at them.
    private static readonly TimeSpan StartDelay = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan IdleInterval = TimeSpan.FromSeconds(2);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var signal = new AsyncSignal();
        bus.PublishedLocally += @event =>
        {
            if (@event is ChatChanged)
                signal.Set();
        };
        async Task Pause(TimeSpan length) =>
            await Task.Delay(length, time, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        do
        {
            await Pause(StartDelay);
            var (start, rest) = (time.GetTimestamp(), TimeSpan.Zero);
            try
            {
                if (await feed.Process())
                    rest = time.GetElapsedTime(start) * DelayFactor;
            }
            catch (Exception error)
            {
                log.BackgroundWorkFailed(error);
                rest = MaxDelay;
            }
            await Pause(rest < MaxDelay ? rest : MaxDelay);
        }
        while (await signal.Wait(IdleInterval, stoppingToken));
    }
}
