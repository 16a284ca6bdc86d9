using ChatWeb.Core.Accounts;
using ChatWeb.Core.Export;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Time;
using ChatWeb.Rendering;

namespace ChatWeb.Pages.Privacy;

/// <summary>How the page in a copy of someone's data shows its fields.</summary>
internal static class DataPage
{
    public static DataPageRenderer Renderer(PartialRenderer partials) => (person, piece) => partials.Render(
        piece.Contents is null ? "/Pages/Privacy/_DataRows.cshtml" : "/Pages/Privacy/_DataProfile.cshtml",
        piece, Language.Current, ZoneOf(person));

    /// <summary>Ids mean nothing to a reader, and are left to the JSON.</summary>
    public static IEnumerable<KeyValuePair<string, object?>> Shown(IDictionary<string, object?> row) =>
        row.Where(field => field.Key is not ("id" or "path") && !field.Key.EndsWith("_id", StringComparison.Ordinal));

    public static string Label(string column) => column switch
    {
        "at" => "Time",
        "content" => "Text",
        "ip_address" => "IP address",
        "size" => "Bytes",
        _ => char.ToUpperInvariant(column[0]) + column[1..].Replace("_at", "").Replace('_', ' '),
    };

    public static string Text(HttpContext context, object? value) => value switch
    {
        DateTime utc => $"{context.PageZone().LocalTime(utc):yyyy-MM-dd HH:mm}",
        bool isSo => isSo ? "Yes" : "",
        Array values => string.Join(", ", values.Cast<object>()),
        _ => $"{value}",
    };

    public static string Link(object? path) => string.Join('/', $"{path}".Split('/').Select(Uri.EscapeDataString));

    private static TimeZoneInfo ZoneOf(Person person) => TimeZones.Find(person.TimeZone) ?? TimeZoneInfo.Utc;
}
