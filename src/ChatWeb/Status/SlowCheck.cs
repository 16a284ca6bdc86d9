using ChatWeb.Core.Localization;

namespace ChatWeb.Status;

/// <summary>
/// A check that calls another server. Its result is kept for a while, since a mail server may lock an account that keeps failing.
/// </summary>
/// <param name="check">Gives the fault, or null.</param>
internal sealed class SlowCheck(Phrase area, Func<Task<Phrase?>> check, TimeProvider time)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(30);

    private readonly Lock sync = new();
    private Task<Phrase?>? latest;
    private long startedAt;

    /// <returns>Null if all is well.</returns>
    public async Task<Finding?> Run(TimeSpan timeout)
    {
        try
        {
            return await Latest().WaitAsync(timeout) is { } fault ? new(Severity.Problem, area, fault) : null;
        }
        catch (TimeoutException)
        {
            return new(Severity.Warning, area, "Its server has not answered yet. Check again in a moment.");
        }
    }

    private Task<Phrase?> Latest()
    {
        lock (sync)
        {
            if (latest is null || latest.IsFaulted || time.GetElapsedTime(startedAt) > Lifetime)
                (latest, startedAt) = (check(), time.GetTimestamp());
            return latest;
        }
    }
}
