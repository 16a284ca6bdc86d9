using System.Threading.Channels;

namespace ChatWeb.Core.Concurrency;

/// <summary>Wakes a background loop. Signals that arrive while it is busy count as one.</summary>
internal sealed class AsyncSignal
{
    private readonly Channel<bool> signals = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    public void Set() => signals.Writer.TryWrite(true);

    /// <summary>Waits for a signal or the timeout.</summary>
    /// <returns>False if it is time to stop.</returns>
    public async Task<bool> Wait(TimeSpan timeout, CancellationToken stop)
    {
        await using var timer = new Timer(_ => Set(), null, timeout, Timeout.InfiniteTimeSpan);
        await using var stopping = stop.Register(Set);
        await signals.Reader.ReadAsync(CancellationToken.None);
        return !stop.IsCancellationRequested;
    }
}
