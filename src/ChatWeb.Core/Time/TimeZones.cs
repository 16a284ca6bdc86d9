using System.Globalization;
using System.Text.RegularExpressions;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Time;

internal static partial class TimeZones
{
    // Browsers and Slack still give these, and some systems have them only in the package tzdata-legacy.
    private static readonly Dictionary<string, string> PresentNames = """
        Africa/Asmera=Africa/Asmara America/Buenos_Aires=America/Argentina/Buenos_Aires America/Catamarca=America/Argentina/Catamarca
        America/Coral_Harbour=America/Atikokan America/Cordoba=America/Argentina/Cordoba America/Godthab=America/Nuuk
        America/Indianapolis=America/Indiana/Indianapolis America/Jujuy=America/Argentina/Jujuy America/Mendoza=America/Argentina/Mendoza
        America/Louisville=America/Kentucky/Louisville America/Montreal=America/Toronto Asia/Calcutta=Asia/Kolkata
        Asia/Chongqing=Asia/Shanghai Asia/Dacca=Asia/Dhaka Asia/Istanbul=Europe/Istanbul Asia/Katmandu=Asia/Kathmandu
        Asia/Macao=Asia/Macau Asia/Rangoon=Asia/Yangon Asia/Saigon=Asia/Ho_Chi_Minh Asia/Tel_Aviv=Asia/Jerusalem
        Asia/Ulan_Bator=Asia/Ulaanbaatar Atlantic/Faeroe=Atlantic/Faroe Australia/Canberra=Australia/Sydney Europe/Kiev=Europe/Kyiv
        Pacific/Enderbury=Pacific/Kanton Pacific/Ponape=Pacific/Pohnpei Pacific/Truk=Pacific/Chuuk US/Alaska=America/Anchorage
        US/Arizona=America/Phoenix US/Central=America/Chicago US/Eastern=America/New_York US/Hawaii=Pacific/Honolulu
        US/Mountain=America/Denver US/Pacific=America/Los_Angeles
        """.Split().Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1], StringComparer.OrdinalIgnoreCase);

    /// <summary>A zone's present name is tried first. A system with old data may know only the one that was given.</summary>
    public static TimeZoneInfo? Find(string? name) => FindInSystem(PresentNames.GetValueOrDefault(name ?? "")) ?? FindInSystem(name);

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

    // .NET uses the name as a file path, so it is validated first.
    private static TimeZoneInfo? FindInSystem(string? name) =>
        name is not null && Name().IsMatch(name) && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : null;

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_+-]{0,30}(/[A-Za-z0-9_+-]{1,30}){0,2}\z")]
    private static partial Regex Name();
}
