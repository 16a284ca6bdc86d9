using Microsoft.Extensions.Caching.Memory;

namespace ChatWeb.Core.Accounts;

/// <param name="Words">What one does, with a place for the number.</param>
/// <param name="PerMinute">Null for as many as the operator allows messages.</param>
internal sealed record Doing(string Words, int? PerMinute)
{
    public static Doing Sending { get; } = new("send at most {0:N0} messages", null);

    public static Doing Editing { get; } = new("edit or pin at most {0:N0} times", 300);

    public static Doing Reacting { get; } = new("react at most {0:N0} times", 300);

    public static Doing Typing { get; } = new("show that you are typing at most {0:N0} times", 120);

    public static Doing Searching { get; } = new("search at most {0:N0} times", 300);

    public static Doing Uploading { get; } = new("upload at most {0:N0} files", 300);
}

/// <summary>Holds each person to the stated rates on this node. The framework's sliding window cannot say how long to wait.</summary>
internal sealed class RateLimiter(Limits limits, TimeProvider time) : IDisposable
{
    private const int UsualMessages = 600;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly MemoryCache habits = new(new MemoryCacheOptions());

    public void Take(PersonId person, Doing doing) => Count(person, doing);

    /// <summary>For work that holds a connection. One person's is done in turn, so their flood leaves the pool to the others.</summary>
    public async Task<T> InTurn<T>(PersonId person, Doing doing, Func<Task<T>> work, CancellationToken cancel = default)
    {
        var turn = Count(person, doing)?.Turn;
        await (turn?.WaitAsync(cancel) ?? Task.CompletedTask);
        try
        {
            return await work();
        }
        finally
        {
            turn?.Release();
        }
    }

    public Task InTurn(PersonId person, Doing doing, Func<Task> work) => InTurn(person, doing, async () =>
    {
        await work();
        return true;
    });

    public void Dispose() => habits.Dispose();

    private Habit? Count(PersonId person, Doing doing)
    {
        if (limits.MessagesPerMinute == 0)
            return null;
        // An operator who allows more messages allows more of the rest.
        var most = (long?)doing.PerMinute * Math.Max(1, limits.MessagesPerMinute / UsualMessages) ?? limits.MessagesPerMinute;
        lock (habits)
        {
            var now = time.GetTimestamp();
            var habit = habits.GetOrCreate((person, doing), _ => new Habit([], new(1)), new() { SlidingExpiration = Window })!;
            while (habit.Times.TryPeek(out var oldest) && time.GetElapsedTime(oldest, now) >= Window)
                habit.Times.Dequeue();
            if (habit.Times.Count >= most)
            {
                var wait = Window - time.GetElapsedTime(habit.Times.Peek(), now);
                throw Refusal.TooMany($"You can {string.Format(doing.Words, most)} a minute.", wait);
            }
            habit.Times.Enqueue(now);
            return habit;
        }
    }

    private sealed record Habit(Queue<long> Times, SemaphoreSlim Turn);
}
