using System.Diagnostics;
using ChatWeb.Benchmarks.Tools;

namespace ChatWeb.Benchmarks;

/// <summary>How the time to read and write a message grows with its length, for texts that are made to be slow.</summary>
internal static class Rendering
{
    private static readonly string[] Patterns =
    [
        "word ", "*a ", "**a _b ~~c ", "a* ", "*a* ", "[", "![", "[a](", "[a](https://a\"", "`", "`a ``b ", "```a\n", "> ", "> a\n", "- ",
        "- a\n", "1. a\n  ", "-|-\n", "-|-\n- a\n", "|", "https://a(", "https://a ", "@a ", "a@", "a.", ":a", ":tada:", "猫**", "\\",
        "<", "\n ", "|-\n", "|*a|\n|-|\n", "> [!GOOD]\n\n",
    ];

    private static readonly string[] Languages = ["js", "python", "sh", "yaml", "html", "lua", "diff"];
    private static readonly string[] CodePatterns =
        ["\"", "\"\\", "'\\'", "/*", "\"\"\"\\", "<!--", "<a b=", "--[[", "#", "a", "a-", "1.", "if ", "+\n"];

    public static async Task Run(Bench _)
    {
        foreach (var format in Enum.GetValues<TextFormat>())
            await Measure($"{format} text", format, Patterns.Select(pattern => ("", pattern)));
        await Measure(
            "Coloured code", TextFormat.Chat,
            Languages.SelectMany(_ => CodePatterns, (language, pattern) => ($"```{language}\n", pattern)));
    }

    private static async Task Measure(string name, TextFormat format, IEnumerable<(string Start, string Pattern)> texts)
    {
        var results = new List<(double[] Long, double[] Short)>();
        foreach (var (start, pattern) in texts)
        {
            Func<Task<double>>[] works = [Timed(start, pattern, format, messages: 1), Timed(start, pattern, format, messages: 10)];
            await ResultTable.Interleave(rounds: 3, works);
            var times = await ResultTable.Interleave(rounds: 7, works);
            results.Add((times[0], times[1]));
        }
        var steepest = results.MaxBy(each => ResultTable.Median(each.Long) / ResultTable.Median(each.Short));
        ResultTable.AtMost(
            3, $"{name} of 40,000 characters, against ten of 4,000, for the steepest pattern", steepest.Long, steepest.Short);
        ResultTable.Note("The same, for the slowest pattern", results.Max(each => ResultTable.Median(each.Long)), " ms");
    }

    private static Func<Task<double>> Timed(string start, string pattern, TextFormat format, int messages)
    {
        var content = $"{start}{string.Concat(Enumerable.Repeat(pattern, Limits.MaxMessageLength / messages / pattern.Length))}x";
        return () =>
        {
            var clock = Stopwatch.StartNew();
            for (var i = 0; i < messages; i++)
                new MessageText(content, format).Html([]);
            return Task.FromResult(clock.Elapsed.TotalMilliseconds);
        };
    }
}
