using System.Globalization;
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
    private const string Month = """
        (?<month> jan(?:uary)? | feb(?:ruary)? | mar(?:ch)? | apr(?:il)? | may | june? | july? | aug(?:ust)? | sep(?:t|tember)?
            | oct(?:ober)? | nov(?:ember)? | dec(?:ember)? )
        """;
    private const string DayOfMonth = "(?<date>[0-9]{1,2})(?:st|nd|rd|th)?";
    private const string Date = $@"(?: (?<day>[0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}) | {Month}\s+{DayOfMonth} | {DayOfMonth}\s+{Month} )";
    private const string Count = "[0-9]{1,4}|an?";
    private const string TimeOfDay = @"(?<hour>2[0-3]|[01]?[0-9]) (?:[:.](?<minute>[0-5][0-9]))? (?:\s*(?<half>[ap])m)?";

    private const string NamedDay = $"""
        (?: (?<day>today|tomorrow) | (?:on\s+|next\s+)? (?<day>{Weekday}) | next\s+(?<day>week) | (?:on\s+)? {Date}
            | in \s+ (?<count>{Count}) \s* (?<unit>d(?:ays?)?|w(?:eeks?)?) )
        """;

    private const string Phrase = $"""
        (?: in \s+ (?<count>{Count}) \s* (?<unit>m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?)
            | {NamedDay} (?:\s+ at \s+ {TimeOfDay})? | at \s+ {TimeOfDay} (?:\s+ {NamedDay})? )
        """;

    // What says something more about the time, in a way that is not understood.
    private const string OtherTime = $"""
        (?: (?:every|each|this|next) \s+ (?:{Weekday}|day|weekday|week|weekend|month|year|morning|afternoon|evening|night|hour)
            | (?:on\s+)? (?:[0-9]+/[0-9/]+ | the\s+[0-9]+(?:st|nd|rd|th)) | on\s+[0-9.]+ | daily | weekly | tonight | every
            | in \s+ \w+ \s+ (?:minute|hour|day|week|month|year)s? | (?:at\s+)? (?:noon|midnight|[0-9:.]+\s*[ap]m) | {Phrase} )
        """;

    /// <param name="choice">A form's button, or the value of its date and time field.</param>
    public static Stamp OfChoice(string? choice, TimeZoneInfo zone, DateTimeOffset now)
    {
        var today = zone.LocalTime(now).Date;
        return choice switch
        {
            "20m" or "1h" or "3h" => Stamp.At(now + Duration.Parse(Localization.Phrase.Verbatim("'when'"), choice)),
            "tomorrow" or "monday" => zone.At(Day(choice, today).AddHours(MorningHour)),
            _ => zone.At(TimeZones.ParseLocal(choice, FieldFormat, "yyyy-MM-dd HH:mm")
                ?? throw Refusal.Invalid("Give a date and a time, such as 2026-01-31 09:30.")),
        };
    }

    public static Stamp NextMorning(TimeZoneInfo zone, DateTimeOffset now) => Next(TimeSpan.FromHours(MorningHour), zone, now);

    /// <summary>Takes a time such as "in 2 hours" or "tomorrow at 3pm" off the start or the end of a text.</summary>
    /// <returns>Null if it has none, or seems to say more about the time than is understood.</returns>
    public static (Stamp At, string Text)? TakeFrom(string text, TimeZoneInfo zone, DateTimeOffset now)
    {
        var found = AtStart().Match(text) is { Success: true } start ? start : AtEnd().Match(text);
        if (found is not { Success: true, Groups: var groups })
            return null;
        var rest = text.Remove(found.Index, found.Length).Trim();
        if (MoreTime().IsMatch(rest))
            return null;

        var today = zone.LocalTime(now).Date;
        DateTime? day = groups["unit"].Success ? today + Length(groups)
            : groups["month"].Success ? NextDate(groups["month"].Value, int.Parse(groups["date"].Value), today)
            : groups["day"].Success ? Day(groups["day"].Value.ToLowerInvariant(), today)
            : null;
        var at = groups["unit"].Success && !groups["hour"].Success ? Stamp.At(now + Length(groups))
            : day is { } date ? zone.At(date + Clock(groups))
            : Next(Clock(groups), zone, now);
        return (at, rest);
    }

    private static DateTime NextDate(string month, int date, DateTime today)
    {
        var number = DateTime.ParseExact($"{month[..3]} 2000", "MMM yyyy", CultureInfo.InvariantCulture).Month;
        var year = (number, date).CompareTo((today.Month, today.Day)) < 0 ? today.Year + 1 : today.Year;
        return TimeZones.ParseDay($"{year}-{number:00}-{date:00}");
    }

    private static Stamp Next(TimeSpan clock, TimeZoneInfo zone, DateTimeOffset now) =>
        zone.LocalTime(now) is var local && local.TimeOfDay < clock ? zone.At(local.Date + clock) : zone.At(local.Date.AddDays(1) + clock);

    /// <summary>A day of the week is never today.</summary>
    private static DateTime Day(string name, DateTime today) => name switch
    {
        "today" => today,
        "tomorrow" => today.AddDays(1),
        "week" => Day("monday", today),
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
        // Nobody means the night by a bare "at 3".
        var isAfternoon = groups["hour"].Value is [>= '1' and <= '6'];
        hour = groups["half"].Value switch { "" when !isAfternoon => hour, "a" or "A" => hour % 12, _ => (hour % 12) + 12 };
        return new(hour, groups["minute"].Success ? int.Parse(groups["minute"].Value) : 0, 0);
    }

    [GeneratedRegex($@"^{Phrase}(?!\S)", Options)]
    private static partial Regex AtStart();

    [GeneratedRegex($@"(?<!\S){Phrase}[.!]?$", Options)]
    private static partial Regex AtEnd();

    [GeneratedRegex($@"^{OtherTime}(?!\S) | (?<!\S|\b(?:for|about|of|from)\s){OtherTime}[.,!]?$", Options)]
    private static partial Regex MoreTime();
}
