using System.Threading.Channels;

namespace ChatWeb.Core;

/// <summary>Wakes a loop. Rings that come while it is awake count as one.</summary>
internal sealed class AsyncSignal
{
    private readonly Channel<bool> signals = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    public void Set() => signals.Writer.TryWrite(true);

    /// <summary>Ends with a ring, or after so long.</summary>
    /// <returns>False if it is time to stop.</returns>
    public async Task<bool> Wait(TimeSpan timeout, CancellationToken stop)
    {
        await using var timer = new Timer(_ => Set(), null, timeout, Timeout.InfiniteTimeSpan);
        await using var stopping = stop.Register(Set);
        await signals.Reader.ReadAsync(CancellationToken.None);
        return !stop.IsCancellationRequested;
    }
}
