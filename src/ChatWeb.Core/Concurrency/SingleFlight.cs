using System.Collections.Concurrent;

namespace ChatWeb.Core.Concurrency;

/// <summary>Runs the work once for all concurrent callers with the same key. No caller can cancel it.</summary>
/// <param name="linger">How long a finished result is still handed out.</param>
internal sealed class SingleFlight<TKey, TValue>(TimeSpan linger = default) where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, Task<TValue>> flying = new();

    public Task<TValue> Join(TKey key, Func<Task<TValue>> work)
    {
        if (flying.TryGetValue(key, out var flight))
            return flight;

        var mine = new TaskCompletionSource<TValue>(TaskCreationOptions.RunContinuationsAsynchronously);
        flight = flying.GetOrAdd(key, mine.Task);
        if (flight == mine.Task)
            _ = Fly(key, work, mine);
        return flight;
    }

    private async Task Fly(TKey key, Func<Task<TValue>> work, TaskCompletionSource<TValue> answer)
    {
        try
        {
            var value = await work();
            if (linger > TimeSpan.Zero)
            {
                answer.SetResult(value);
                await Task.Delay(linger);
            }
            flying.TryRemove(key, out _);
            answer.TrySetResult(value);
        }
        catch (Exception error)
        {
            flying.TryRemove(key, out _);
            answer.SetException(error);
        }
    }
}
