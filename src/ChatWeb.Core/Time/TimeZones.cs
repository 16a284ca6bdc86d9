using System.Globalization;
using System.Text.RegularExpressions;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Time;

internal static partial class TimeZones
{
    // .NET uses the name as a file path, so it is validated first.
    public static TimeZoneInfo? Find(string? name) =>
        name is not null && Name().IsMatch(name) && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;

    public static TimeZoneInfo Parse(string? input) =>
        Find(input?.Trim()) ?? throw Refusal.Invalid("Pick a time zone from the list, such as Europe/Berlin.");

    public static DateTime LocalTime(this TimeZoneInfo zone, DateTimeOffset time) => TimeZoneInfo.ConvertTime(time, zone).DateTime;

    /// <summary>The moment at which clocks there show this. A time that they skip is taken as standard time.</summary>
    public static Stamp At(this TimeZoneInfo zone, DateTime local) =>
        Stamp.Later(default, Stamp.At(new(DateTime.SpecifyKind(local, DateTimeKind.Unspecified), zone.GetUtcOffset(local))));

    /// <returns>The midnight with which a day such as 2026-01-31 starts.</returns>
    public static DateTime ParseDay(string? input) => ParseLocal(input, "yyyy-MM-dd")
        ?? throw Refusal.Invalid($"'{UserInput.Shorten(input ?? "", 40)}' is not a date. Write one as 2026-01-31.");

    public static DateTime? ParseLocal(string? input, params string[] formats) =>
        DateTime.TryParseExact(input?.Trim(), formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var local)
        && local.Year is > 1 and < 9999
            ? local
            : null;

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_+-]{0,30}(/[A-Za-z0-9_+-]{1,30}){0,2}\z")]
    private static partial Regex Name();
}
