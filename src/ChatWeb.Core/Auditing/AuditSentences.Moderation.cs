using ChatWeb.Core.Localization;
using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

internal sealed partial class AuditSentences
{
    /// <summary>About reports, and about who may do what.</summary>
    private Phrase? Moderation() => (entry.Action, entry.Variant) switch
    {
        (MessageReported, _) => "Someone reported a message. Admins decide on it under Reports.",
        (ReportDismissed, _) => $"{Actor} dismissed a report of a message by {Subject} in {Chat}",
        (MessagesDeleted, "Hour") => $"{Actor} deleted the messages that {Subject} wrote in the last hour",
        (MessagesDeleted, "Day") => $"{Actor} deleted the messages that {Subject} wrote in the last 24 hours",
        (MessagesDeleted, _) => $"{Actor} deleted all messages by {Subject}",
        (MentionAllLeftToManagers, _) => $"{Actor} let only managers use @all and @here in {Chat}",
        (MentionAllOpenedToMembers, _) => $"{Actor} let all members use @all and @here in {Chat}",
        (GroupsLeftToAdmins, _) => $"{Actor} left starting groups to admins",
        (GroupsOpenedToMembers, _) => $"{Actor} let members start groups",
        (EmojiLeftToAdmins, _) => $"{Actor} left adding emoji to admins",
        (EmojiOpenedToMembers, _) => $"{Actor} let members add emoji",
        _ => default(Phrase),
    };
}
