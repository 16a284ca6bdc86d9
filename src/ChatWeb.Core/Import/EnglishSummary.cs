using System.Text.Json;
using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Import;

/// <summary>A summary as versions without translations stored it: numbers, and English words for one and for several.</summary>
internal sealed record EnglishSummary(
    EnglishSummary.Line Records, int Imported, int Updated, int AlreadyPresent, Dictionary<string, int> Skipped,
    EnglishSummary.Line[] Added, EnglishSummary.Line[] LeftOut, EnglishSummary.Line[] Notes)
{
    public const string JsonStart = """{"Records":""";

    public static ImportSummary Parse(string json)
    {
        var stored = JsonSerializer.Deserialize<EnglishSummary>(json)!;
        return new(
            stored.Records.Count, stored.Imported, stored.Updated, stored.AlreadyPresent,
            [.. stored.Skipped.Select(each => ImportSummary.SkippedLine(each.Value, Phrase.Verbatim(each.Key)))],
            [.. stored.Added.Select(Write)], [.. stored.LeftOut.Select(Write)], [.. stored.Notes.Select(Write)]);
    }

    private static Phrase Write(Line line)
    {
        var counted = $"{line.Count:N0} {(line.Count == 1 ? line.What.Singular : line.What.Plural)}";
        return Phrase.Verbatim(line.Names is null ? counted : $"{counted}: {line.Names}");
    }

    public sealed record Line(int Count, Words What, string? Names);

    public sealed record Words(string Singular, string Plural);
}
