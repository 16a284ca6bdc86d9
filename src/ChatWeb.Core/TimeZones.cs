using System.Globalization;
using System.Text.RegularExpressions;

namespace ChatWeb.Core;

internal static partial class TimeZones
{
    // The name leads to a file.
    public static TimeZoneInfo? Find(string? name) =>
        name is not null && Name().IsMatch(name) && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;

    public static TimeZoneInfo Parse(string? typed) =>
        Find(typed?.Trim()) ?? throw Refusal.Invalid("Pick a time zone from the list, such as Europe/Berlin.");

    public static DateTime Wall(this TimeZoneInfo zone, DateTimeOffset time) => TimeZoneInfo.ConvertTime(time, zone).DateTime;

    /// <summary>The moment at which clocks there show this. A time that they skip is taken as standard time.</summary>
    public static Stamp At(this TimeZoneInfo zone, DateTime wall) =>
        Stamp.Later(default, Stamp.At(new(DateTime.SpecifyKind(wall, DateTimeKind.Unspecified), zone.GetUtcOffset(wall))));

    /// <returns>The midnight with which a day such as 2026-01-31 starts.</returns>
    public static DateTime ParseDay(string? typed) => ParseWall(typed, "yyyy-MM-dd")
        ?? throw Refusal.Invalid($"'{TypedText.Shorten(typed ?? "", 40)}' is not a date. Write one as 2026-01-31.");

    public static DateTime? ParseWall(string? typed, params string[] formats) =>
        DateTime.TryParseExact(typed?.Trim(), formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var wall)
        && wall.Year is > 1 and < 9999
            ? wall
            : null;

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_+-]{0,30}(/[A-Za-z0-9_+-]{1,30}){0,2}\z")]
    private static partial Regex Name();
}
