using System.Text.RegularExpressions;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Time;

/// <summary>The times that forms offer for a reminder or a message, and the ones that people type after /remind.</summary>
internal static partial class FutureTime
{
    public const string FieldFormat = "yyyy-MM-dd'T'HH:mm";
    private const int MorningHour = 9;
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace;
    private const string Weekday = "(?:mon|tues|wednes|thurs|fri|satur|sun)day";
    private const string Date = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
    private const string Count = "[0-9]{1,4}|an?";
    private const string TimeOfDay = @"(?<hour>2[0-3]|[01]?[0-9]) (?:[:.](?<minute>[0-5][0-9]))? (?:\s*(?<half>[ap])m)?";

    private const string Phrase = $"""
        (?: in \s+ (?<count>{Count}) \s* (?<unit>m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?|d(?:ays?)?|w(?:eeks?)?)
            | (?: (?<day>today|tomorrow) | (?:on\s+|next\s+) (?<day>{Weekday}|{Date}) ) (?:\s+ at \s+ {TimeOfDay})?
            | at \s+ {TimeOfDay} (?:\s+ (?:on\s+)? (?<day>today|tomorrow|{Weekday}))? )
        """;

    /// <param name="choice">A form's button, or the value of its date and time field.</param>
    public static Stamp OfChoice(string? choice, TimeZoneInfo zone, DateTimeOffset now)
    {
        var today = zone.LocalTime(now).Date;
        return choice switch
        {
            "20m" or "1h" or "3h" => Stamp.At(now + Duration.Parse("'when'", choice)),
            "tomorrow" or "monday" => zone.At(Day(choice, today).AddHours(MorningHour)),
            _ => zone.At(TimeZones.ParseLocal(choice, FieldFormat, "yyyy-MM-dd HH:mm")
                ?? throw Refusal.Invalid("Give a date and a time, such as 2026-01-31 09:30.")),
        };
    }

    public static Stamp NextMorning(TimeZoneInfo zone, DateTimeOffset now) => Next(TimeSpan.FromHours(MorningHour), zone, now);

    /// <summary>Takes a time such as "in 2 hours" or "tomorrow at 3pm" off the start or the end of a text.</summary>
    /// <returns>Null if it has none.</returns>
    public static (Stamp At, string Text)? TakeFrom(string text, TimeZoneInfo zone, DateTimeOffset now)
    {
        var found = AtStart().Match(text) is { Success: true } start ? start : AtEnd().Match(text);
        if (found is not { Success: true, Groups: var groups })
            return null;
        var at = groups["unit"].Success ? Stamp.At(now + Length(groups))
            : !groups["day"].Success ? Next(Clock(groups), zone, now)
            : zone.At(Day(groups["day"].Value.ToLowerInvariant(), zone.LocalTime(now).Date) + Clock(groups));
        return (at, text.Remove(found.Index, found.Length).Trim());
    }

    private static Stamp Next(TimeSpan clock, TimeZoneInfo zone, DateTimeOffset now) =>
        zone.LocalTime(now) is var local && local.TimeOfDay < clock ? zone.At(local.Date + clock) : zone.At(local.Date.AddDays(1) + clock);

    /// <summary>A day of the week is never today.</summary>
    private static DateTime Day(string name, DateTime today) => name switch
    {
        "today" => today,
        "tomorrow" => today.AddDays(1),
        [> '9', ..] => today.AddDays(((Enum.Parse<DayOfWeek>(name, ignoreCase: true) - today.DayOfWeek + 6) % 7) + 1),
        _ => TimeZones.ParseDay(name),
    };

    private static TimeSpan Length(GroupCollection groups) =>
        (int.TryParse(groups["count"].Value, out var count) ? count : 1) * char.ToLowerInvariant(groups["unit"].Value[0]) switch
        {
            'm' => TimeSpan.FromMinutes(1),
            'h' => TimeSpan.FromHours(1),
            'd' => TimeSpan.FromDays(1),
            _ => TimeSpan.FromDays(7),
        };

    private static TimeSpan Clock(GroupCollection groups)
    {
        var hour = groups["hour"].Success ? int.Parse(groups["hour"].Value) : MorningHour;
        hour = groups["half"].Value switch { "" => hour, "a" or "A" => hour % 12, _ => (hour % 12) + 12 };
        return new(hour, groups["minute"].Success ? int.Parse(groups["minute"].Value) : 0, 0);
    }

    [GeneratedRegex($@"^{Phrase}(?!\S)", Options)]
    private static partial Regex AtStart();

    [GeneratedRegex($@"(?<!\S){Phrase}[.!]?$", Options)]
    private static partial Regex AtEnd();
}
