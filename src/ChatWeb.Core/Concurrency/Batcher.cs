namespace ChatWeb.Core.Concurrency;

/// <summary>
/// Runs one batch at a time. Items that arrive during a batch go into the next, so an idle node adds no delay and a busy one makes few
/// round trips. The work returns one result per item, in order.
/// </summary>
internal sealed class Batcher<TItem, TResult>(Func<TItem[], Task<TResult[]>> work, int maxBatchSize)
{
    private readonly Queue<(TItem Item, TaskCompletionSource<TResult> Result)> waiting = new();
    private bool running;

    /// <summary>How long to wait before the next batch, given this batch's results.</summary>
    public Func<TResult[], TimeSpan>? DelayAfter { get; init; }

    public Task<TResult> Run(TItem item)
    {
        var answer = new TaskCompletionSource<TResult>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (waiting)
        {
            waiting.Enqueue((item, answer));
            if (!running)
                ThreadPool.UnsafeQueueUserWorkItem(batcher => _ = batcher.Drain(), this, preferLocal: false);
            running = true;
        }
        return answer.Task;
    }

    private async Task Drain()
    {
        while (Take() is { Length: > 0 } batch)
        {
            try
            {
                var results = await work([.. batch.Select(each => each.Item)]);
                for (var i = 0; i < batch.Length; i++)
                    batch[i].Result.SetResult(results[i]);
                if (DelayAfter?.Invoke(results) is { Ticks: > 0 } rest)
                    await Task.Delay(rest);
            }
            catch (Exception error)
            {
                foreach (var (_, answer) in batch)
                    answer.TrySetException(error);
            }
        }
    }

    private (TItem Item, TaskCompletionSource<TResult> Result)[] Take()
    {
        lock (waiting)
        {
            running = waiting.Count > 0;
            return [.. Enumerable.Range(0, Math.Min(maxBatchSize, waiting.Count)).Select(_ => waiting.Dequeue())];
        }
    }
}

/// <summary>A batcher for work that returns no result.</summary>
internal sealed class Batcher<TItem>(Func<TItem[], Task> work, int maxBatchSize)
{
    private readonly Batcher<TItem, bool> batcher = new(
        async items =>
        {
            await work(items);
            return new bool[items.Length];
        },
        maxBatchSize);

    public Task Run(TItem item) => batcher.Run(item);
}
