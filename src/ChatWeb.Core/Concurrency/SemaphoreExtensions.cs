namespace ChatWeb.Core.Concurrency;

internal static class SemaphoreExtensions
{
    public static async Task Run(this SemaphoreSlim semaphore, Func<Task> work, CancellationToken cancel = default)
    {
        await semaphore.WaitAsync(cancel);
        try
        {
            await work();
        }
        finally
        {
            semaphore.Release();
        }
    }
}
