using ChatWeb.Core.Localization;
using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

internal sealed partial class AuditSentences
{
    /// <summary>About retention and holds.</summary>
    private Phrase? Retention() => (entry.Action, entry.Variant) switch
    {
        (RetentionSet, "Messages") => $"{Actor} set the days that messages are kept to {Arg("days")}",
        (RetentionSet, "Messages.Off") => $"{Actor} chose to keep messages for good",
        (RetentionSet, "Direct") => $"{Actor} set the days that direct chats keep messages to {Arg("days")}",
        (RetentionSet, "Direct.ForGood") => $"{Actor} chose to keep the messages of direct chats for good",
        (RetentionSet, "Direct.Off") => $"{Actor} chose that direct chats follow the site's retention",
        (RetentionSet, "Files") => $"{Actor} set the days that files are kept to {Arg("days")}",
        (RetentionSet, "Files.Off") => $"{Actor} chose to keep files as long as their messages",
        (RetentionSet, "IpAddresses") => $"{Actor} set the days that IP addresses are kept to {Arg("days")}",
        (RetentionSet, "IpAddresses.Off") => $"{Actor} chose to keep IP addresses for good",
        (RetentionSet, "Pins") => $"{Actor} exempted pinned messages from retention",
        (RetentionSet, "Pins.Off") => $"{Actor} chose that pinned messages expire too",
        (RetentionSet, "Managers") => $"{Actor} let managers shorten their groups' retention",
        (RetentionSet, _) => $"{Actor} left the retention of groups to admins",
        (ChatRetentionSet, "Messages.ForGood") => $"{Actor} chose to keep {Chat} for good",
        (ChatRetentionSet, "Messages.Off") => $"{Actor} removed the retention time of {Chat}",
        (ChatRetentionSet, _) => $"{Actor} set the days that {Chat} keeps messages to {Arg("days")}",
        (PersonHeld, _) => $"{Actor} put {Subject} on hold",
        (PersonReleased, _) => $"{Actor} lifted the hold on {Subject}",
        (GroupHeld, _) => $"{Actor} put {Chat} on hold, so nothing in it expires",
        (GroupReleased, _) => $"{Actor} lifted the hold on {Chat}",
        _ => default(Phrase),
    };
}
