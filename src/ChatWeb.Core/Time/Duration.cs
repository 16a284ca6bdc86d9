using System.Globalization;
using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Time;

/// <summary>Lengths of time as an operator writes them: 90s, 5m, 1h30m or 00:01:30.</summary>
internal static partial class Duration
{
    public static readonly TimeSpan Max = TimeSpan.FromDays(7);

    private static readonly (string Name, long Milliseconds)[] Units =
        [("d", 86_400_000), ("h", 3_600_000), ("m", 60_000), ("s", 1000), ("ms", 1)];

    /// <summary>A bare number is refused, because it could be seconds or minutes, and .NET would read it as days.</summary>
    public static TimeSpan Parse(Phrase name, string? text) =>
        Read(text?.Trim() ?? "") is { } duration && duration >= TimeSpan.Zero && duration <= Max
            ? duration
            : throw Refusal.Invalid($"{name} is '{text}', but it must be a duration as hh:mm:ss or as 90s, 5m or 2h, and at most 7d.");

    /// <summary>As <see cref="Parse"/> takes it.</summary>
    public static string Write(TimeSpan duration) => Exact(duration).English;

    /// <summary>What <see cref="Write"/> gives, in the reader's language, for a time that is only read.</summary>
    public static Phrase Exact(TimeSpan time)
    {
        (int Count, Phrase Text)[] parts =
        [
            (time.Days, Phrase.WithContext("days", $"{time.Days}d")),
            (time.Hours, Phrase.WithContext("hours", $"{time.Hours}h")),
            (time.Minutes, Phrase.WithContext("minutes", $"{time.Minutes}m")),
            (time.Seconds, Phrase.WithContext("seconds", $"{time.Seconds}s")),
            (time.Milliseconds, Phrase.WithContext("milliseconds", $"{time.Milliseconds}ms")),
        ];
        return parts.Where(part => part.Count > 0).Select(part => part.Text).DefaultIfEmpty(Phrase.WithContext("seconds", $"{0}s"))
            .Aggregate((larger, smaller) => Phrase.WithContext("parts of a duration, as in 1h30m", $"{larger}{smaller}"));
    }

    /// <summary>Rounded, for a time that is only read.</summary>
    public static Phrase Measured(TimeSpan time) => time.TotalSeconds switch
    {
        < 0.01 => $"{time.TotalMilliseconds:0.#} ms",
        < 1 => $"{time.TotalMilliseconds:0} ms",
        < 120 => $"{time.TotalSeconds:0.#} s",
        < 7200 => $"{time.TotalMinutes:0} min",
        < 72 * 3600 => $"{time.TotalHours:0} h",
        _ => Phrase.Plural((long)Math.Round(time.TotalDays), "{0} day", "{0} days"),
    };

    /// <summary>The same for the time since something happened.</summary>
    public static Phrase Age(TimeSpan time) => time.TotalSeconds < 120 ? $"{Math.Max(0, (int)time.TotalSeconds)} s" : Measured(time);

    public static TimeSpan? Read(string text)
    {
        if (text == "0" || text.Count(':') == 2)
            return TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var duration) ? duration : null;
        if (WithUnits().Match(text) is not { Success: true, Groups: var groups })
            return null;
        return TimeSpan.FromMilliseconds(groups["count"].Captures.Zip(groups["unit"].Captures).Sum(part =>
            double.Parse(part.First.Value, CultureInfo.InvariantCulture)
            * Units.Single(unit => unit.Name.Equals(part.Second.Value, StringComparison.OrdinalIgnoreCase)).Milliseconds));
    }

    [GeneratedRegex(
        @"^((?<count>[0-9]{1,6}(\.[0-9]{1,3})?) ?(?<unit>ms|[dhms]) ?){1,5}\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WithUnits();
}
