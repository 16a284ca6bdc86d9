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

    public static Phrase Label(string column) => Phrase.WithContext("a column's heading in a copy of someone's data", column switch
    {
        "at" => "Time",
        "content" => "Text",
        "ip_address" => "IP address",
        "size" => "Bytes",
        "username" => "Username",
        "name" => "Name",
        "email" => "Email",
        "role" => "Role",
        "deactivated" => "Deactivated",
        "title" => "Title",
        "status" => "Status",
        "time_zone" => "Time zone",
        "picture" => "Picture",
        "signed_in_at" => "Signed in",
        "teams" => "Teams",
        "blocked" => "Blocked",
        "custom_emoji" => "Custom emoji",
        "theme" => "Theme",
        "language" => "Language",
        "keywords" => "Keywords",
        "notifications" => "Notifications",
        "sent_at" => "Sent",
        "chat" => "Chat",
        "kind" => "Kind",
        "manager" => "Manager",
        "muted" => "Muted",
        "favourite" => "Favourite",
        "edited" => "Edited",
        "poll_options" => "Poll options",
        "message_sent_at" => "Message sent",
        "emoji" => "Emoji",
        "poll_sent_at" => "Poll sent",
        "option_numbers" => "Option numbers",
        "remind_at" => "Remind",
        "send_at" => "Send",
        "reported_at" => "Reported",
        "reason" => "Reason",
        "label" => "Label",
        "created_at" => "Created",
        "used_at" => "Used",
        "action" => "Action",
        "description" => "Description",
        _ => throw new ArgumentException($"The column {column} has no label."),
    });

    public static string Text(HttpContext context, object? value) => value switch
    {
        DateTime utc => $"{context.PageZone().LocalTime(utc):yyyy-MM-dd HH:mm}",
        bool isSo => isSo ? $"{Phrase.Of("Yes")}" : "",
        Array values => $"{Lists.Commas(values.Cast<object>())}",
        _ => $"{value}",
    };

    public static string Link(object? path) => string.Join('/', $"{path}".Split('/').Select(Uri.EscapeDataString));

    private static TimeZoneInfo ZoneOf(Person person) => TimeZones.Find(person.TimeZone) ?? TimeZoneInfo.Utc;
}
