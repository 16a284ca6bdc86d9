using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ChatWeb.Harness;

internal static class Wait
{
    /// <summary>Long enough that only a fault, and never a slow machine, runs it out.</summary>
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    public static async Task Until(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        if (!await For(condition, Timeout))
            throw new TimeoutException($"Never true: {what}");
    }

    public static Task Until(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        Until(() => Task.FromResult(condition()), what);

    /// <returns>Whether it came true in time.</returns>
    public static async Task<bool> For(Func<Task<bool>> condition, TimeSpan timeout)
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(25))
        {
            if (clock.Elapsed > timeout)
                return false;
        }
        return true;
    }
}
