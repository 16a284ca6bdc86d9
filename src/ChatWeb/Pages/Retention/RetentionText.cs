using ChatWeb.Core.Retention;

namespace ChatWeb.Pages.Retention;

/// <summary>How pages write retention rules, and read a number of days.</summary>
internal static class RetentionText
{
    public static string Days(int days) => Format.Count(days, "day");

    public static string Of(RetentionRule rule) => string.Join(' ', new[]
    {
        rule.MessageDays is { } days ? $"Messages are deleted after {Days(days)}." : "Messages are kept for good.",
        rule.FileDays is { } fileDays ? $"Files are deleted after {Days(fileDays)}." : null,
        rule.KeepsPins ? "Pinned messages are kept." : null,
    }.OfType<string>());

    public static string Of(RetentionOfChat chat) => chat.IsGroupOnHold
        ? $"This group is on hold, so nothing in it expires.{(chat.Rule.IsOff ? "" : $" Without the hold: {Of(chat.Rule)}")}"
        : Of(chat.Rule);

    /// <returns>Null for an empty field.</returns>
    public static int? ParseDays(string? input) => string.IsNullOrWhiteSpace(input) ? null
        : int.TryParse(input, out var days) ? SiteRetention.EnsureInRange(days)
        : throw SiteRetention.OutOfRange();
}
