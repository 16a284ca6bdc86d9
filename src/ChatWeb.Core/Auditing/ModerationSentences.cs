using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

/// <summary>The <see cref="AuditSentences"/> about reports, and about who may do what.</summary>
internal static class ModerationSentences
{
    public static string? Of(AuditAction action, string? variant) => (action, variant) switch
    {
        (MessageReported, _) => "Someone reported a message. Admins decide on it under Reports.",
        (ReportDismissed, _) => "{actor} dismissed a report of a message by {subject} in {chat}",
        (MessagesDeleted, "Hour") => "{actor} deleted the messages that {subject} wrote in the last hour",
        (MessagesDeleted, "Day") => "{actor} deleted the messages that {subject} wrote in the last 24 hours",
        (MessagesDeleted, _) => "{actor} deleted all messages by {subject}",
        (MentionAllLeftToManagers, _) => "{actor} let only managers use @all and @here in {chat}",
        (MentionAllOpenedToMembers, _) => "{actor} let all members use @all and @here in {chat}",
        (GroupsLeftToAdmins, _) => "{actor} left starting groups to admins",
        (GroupsOpenedToMembers, _) => "{actor} let members start groups",
        (EmojiLeftToAdmins, _) => "{actor} left adding emoji to admins",
        (EmojiOpenedToMembers, _) => "{actor} let members add emoji",
        _ => null,
    };
}
