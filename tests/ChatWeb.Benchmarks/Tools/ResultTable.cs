namespace ChatWeb.Benchmarks.Tools;

/// <summary>Figures from interleaved rounds. A ratio is the median of the rounds' own ratios.</summary>
internal static class ResultTable
{
    public static double Median(IEnumerable<double> values) => values.Order().ToList() is var sorted ? sorted[sorted.Count / 2] : 0;

    /// <summary>Runs all in turn for each round. The caller has warmed them up.</summary>
    public static async Task<double[][]> Interleave(int rounds, params Func<Task<double>>[] works)
    {
        var results = Array.ConvertAll(works, _ => new double[rounds]);
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (i, work) in works.Index())
                results[i][round] = await work();
        }
        return results;
    }

    public static void AtLeast(double target, string work, double[] measured, double[] baseline, string unit = "/s") =>
        Ratio(work, measured, baseline, unit, $"≥ {target}", ratio => ratio >= target);

    public static void AtMost(double target, string work, double[] measured, double[] baseline, string unit = " ms") =>
        Ratio(work, measured, baseline, unit, $"≤ {target}", ratio => ratio <= target);

    public static void AtMost(double target, string work, double measured, string unit) =>
        Console.WriteLine($"| {work} | {Figure(measured)}{unit} | | | ≤ {target}{unit} | {Verdict(measured <= target)} |");

    public static void Note(string work, double measured, string unit) =>
        Console.WriteLine($"| {work} | {Figure(measured)}{unit} | | | | |");

    private static void Ratio(string work, double[] measured, double[] baseline, string unit, string target, Func<double, bool> holds)
    {
        var ratio = Median(measured.Zip(baseline, (ours, theirs) => ours / theirs));
        Console.WriteLine($"| {work} | {Figure(Median(measured))}{unit} | {Figure(Median(baseline))}{unit} | {ratio:0.00} | {target} | {Verdict(holds(ratio))} |");
    }

    private static string Figure(double value) => value.ToString(value < 100 ? "0.0" : "N0");

    private static string Verdict(bool holds) => holds ? "met" : "**missed**";
}
