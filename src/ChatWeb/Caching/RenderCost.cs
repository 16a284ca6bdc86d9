using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ChatWeb.Caching;

/// <param name="Wait">From start to end, with the queries.</param>
/// <param name="Processor">On this node's processors, and so without PostgreSQL's work.</param>
internal readonly record struct RenderCost(TimeSpan Wait, TimeSpan Processor)
{
    public static RenderCost operator *(RenderCost cost, double times) => new(cost.Wait * times, cost.Processor * times);

    public static async Task<(T Result, RenderCost Cost)> Measure<T>(Func<Task<T>> work)
    {
        var (started, clock) = (Stopwatch.GetTimestamp(), ProcessorClock.Start());
        var result = await work();
        return (result, new(Stopwatch.GetElapsedTime(started), clock.Stop()));
    }

    /// <summary>A render moves between threads at each await. An AsyncLocal is told of every move, on the thread concerned.</summary>
    private sealed class ProcessorClock
    {
        private static readonly int ThreadClockId = OperatingSystem.IsMacOS() ? 16 : 3;
        private static readonly AsyncLocal<ProcessorClock?> Running = new(OnMove);

        [ThreadStatic]
        private static long enteredAt;

        private long nanoseconds;

        public static ProcessorClock Start() => Running.Value = new();

        public TimeSpan Stop()
        {
            Running.Value = null;
            return TimeSpan.FromTicks(Interlocked.Read(ref nanoseconds) / TimeSpan.NanosecondsPerTick);
        }

        private static void OnMove(AsyncLocalValueChangedArgs<ProcessorClock?> move)
        {
            var now = ClockGetTime(ThreadClockId, out var time) == 0 ? (time.Seconds * 1_000_000_000) + time.Nanoseconds : 0;
            if (move.PreviousValue is { } left)
                Interlocked.Add(ref left.nanoseconds, now - enteredAt);
            enteredAt = now;
        }

        // .NET has the processor time of a process, but not of the current thread.
        [DllImport("libc", EntryPoint = "clock_gettime")]
        private static extern int ClockGetTime(int clock, out TimeSpec time);

        private readonly record struct TimeSpec(long Seconds, long Nanoseconds);
    }
}
