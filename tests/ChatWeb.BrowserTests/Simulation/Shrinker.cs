namespace ChatWeb.BrowserTests.Simulation;

internal static class Shrinker
{
    /// <summary>Leaves out runs of steps, long ones first, for as long as the rest still fails and there is time.</summary>
    public static async Task<T[]> Shorten<T>(T[] steps, Func<T[], Task<bool>> stillFails, CancellationToken timeIsUp)
    {
        for (var size = (steps.Length + 1) / 2; size > 0; size = size == 1 ? 0 : (size + 1) / 2)
        {
            for (var start = 0; start < steps.Length && !timeIsUp.IsCancellationRequested;)
            {
                T[] shorter = [.. steps.Take(start), .. steps.Skip(start + size)];
                if (shorter.Length > 0 && await stillFails(shorter))
                    steps = shorter;
                else
                    start += size;
            }
        }
        return steps;
    }
}
