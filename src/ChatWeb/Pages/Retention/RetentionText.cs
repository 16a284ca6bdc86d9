using ChatWeb.Core.Localization;
using ChatWeb.Core.Retention;

namespace ChatWeb.Pages.Retention;

/// <summary>How pages write retention rules, and read a number of days.</summary>
internal static class RetentionText
{
    public static Phrase Days(int days) => Phrase.Plural(days, "{0} day", "{0} days");

    public static Phrase Of(RetentionRule rule) => Phrase.Sentences(
        rule.MessageDays is { } days
            ? Phrase.Plural(days, "Messages are deleted after {0} day.", "Messages are deleted after {0} days.")
            : "Messages are kept for good.",
        rule.FileDays is { } fileDays
            ? Phrase.Plural(fileDays, "Files are deleted after {0} day.", "Files are deleted after {0} days.")
            : null,
        rule.KeepsPins ? "Pinned messages are kept." : null);

    public static Phrase Of(RetentionOfChat chat) => chat.IsGroupOnHold
        ? Phrase.Sentences(
            "This group is on hold, so nothing in it expires.", chat.Rule.IsOff ? null : Phrase.Of($"Without the hold: {Of(chat.Rule)}"))
        : Of(chat.Rule);

    /// <returns>Null for an empty field.</returns>
    public static int? ParseDays(string? input) => string.IsNullOrWhiteSpace(input) ? null
        : int.TryParse(input, out var days) ? SiteRetention.EnsureInRange(days)
        : throw SiteRetention.OutOfRange();
}
