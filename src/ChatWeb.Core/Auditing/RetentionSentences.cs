using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

/// <summary>The <see cref="AuditSentences"/> about retention and holds.</summary>
internal static class RetentionSentences
{
    public static string? Of(AuditAction action, string? variant) => (action, variant) switch
    {
        (RetentionSet, "Messages") => "{actor} set the days that messages are kept to {days}",
        (RetentionSet, "Messages.Off") => "{actor} chose to keep messages for good",
        (RetentionSet, "Direct") => "{actor} set the days that direct chats keep messages to {days}",
        (RetentionSet, "Direct.ForGood") => "{actor} chose to keep the messages of direct chats for good",
        (RetentionSet, "Direct.Off") => "{actor} chose that direct chats follow the site's retention",
        (RetentionSet, "Files") => "{actor} set the days that files are kept to {days}",
        (RetentionSet, "Files.Off") => "{actor} chose to keep files as long as their messages",
        (RetentionSet, "IpAddresses") => "{actor} set the days that IP addresses are kept to {days}",
        (RetentionSet, "IpAddresses.Off") => "{actor} chose to keep IP addresses for good",
        (RetentionSet, "Pins") => "{actor} exempted pinned messages from retention",
        (RetentionSet, "Pins.Off") => "{actor} chose that pinned messages expire too",
        (RetentionSet, "Managers") => "{actor} let managers shorten their groups' retention",
        (RetentionSet, _) => "{actor} left the retention of groups to admins",
        (ChatRetentionSet, "Messages.ForGood") => "{actor} chose to keep {chat} for good",
        (ChatRetentionSet, "Messages.Off") => "{actor} removed the retention time of {chat}",
        (ChatRetentionSet, _) => "{actor} set the days that {chat} keeps messages to {days}",
        (RetentionChanged, "Messages") => "{actor} set messages here to be deleted after {days} days",
        (RetentionChanged, "Messages.OneDay") => "{actor} set messages here to be deleted after 1 day",
        (RetentionChanged, "Messages.Off") => "{actor} set messages here to be kept for good",
        (RetentionChanged, "Files") => "{actor} set files here to be deleted after {days} days",
        (RetentionChanged, "Files.OneDay") => "{actor} set files here to be deleted after 1 day",
        (RetentionChanged, "Files.Off") => "{actor} set files here to be kept as long as their messages",
        (RetentionChanged, "Pins") => "{actor} set pinned messages here to be kept",
        (RetentionChanged, _) => "{actor} set pinned messages here to be deleted like any other",
        (PersonHeld, _) => "{actor} put {subject} on hold",
        (PersonReleased, _) => "{actor} lifted the hold on {subject}",
        (GroupHeld, _) => "{actor} put {chat} on hold, so nothing in it expires",
        (GroupReleased, _) => "{actor} lifted the hold on {chat}",
        _ => null,
    };
}
