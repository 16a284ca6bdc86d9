using ChatWeb.Core.Localization;
using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

internal sealed partial class AuditSentences
{
    /// <summary>System messages. "This group" is part of each sentence, since other languages inflect it.</summary>
    private Phrase? InChat() => (entry.Action, entry.Variant) switch
    {
        _ when entry.Chat is not null => null,
        (MemberRemoved, _) => $"{Actor} removed {Subject} from this group",
        (ManagerAdded, _) => $"{Actor} made {Subject} a manager of this group",
        (ManagerRemoved, _) => $"{Actor} removed {Subject} as a manager of this group",
        (ManagersEnded, _) => $"{Actor} let all members manage this group",
        (Renamed, not Erased) => $"{Actor} renamed this group from “{Arg("from")}” to “{Arg("to")}”",
        (IconSet, _) => $"{Actor} changed the icon of this group",
        (TopicSet, _) => $"{Actor} changed the topic of this group",
        (Archived, _) => $"{Actor} archived this group",
        (Unarchived, _) => $"{Actor} unarchived this group",
        (MadePrivate, _) => $"{Actor} made this group private",
        (MadeReadOnly, _) => $"{Actor} let only managers write in this group",
        (MadeWritable, _) => $"{Actor} let all members write in this group",
        (MentionAllLeftToManagers, _) => $"{Actor} let only managers use @all and @here in this group",
        (MentionAllOpenedToMembers, _) => $"{Actor} let all members use @all and @here in this group",
        (GroupHeld, _) => $"{Actor} put this group on hold, so nothing in it expires",
        (GroupReleased, _) => $"{Actor} lifted the hold on this group",
        (RetentionChanged, "Messages" or "Messages.OneDay") => Phrase.Plural(
            Number("days"), "{1} set messages here to be deleted after {0} day", "{1} set messages here to be deleted after {0} days",
            Actor),
        (RetentionChanged, "Messages.Off") => $"{Actor} set messages here to be kept for good",
        (RetentionChanged, "Files" or "Files.OneDay") => Phrase.Plural(
            Number("days"), "{1} set files here to be deleted after {0} day", "{1} set files here to be deleted after {0} days", Actor),
        (RetentionChanged, "Files.Off") => $"{Actor} set files here to be kept as long as their messages",
        (RetentionChanged, "Pins") => $"{Actor} set pinned messages here to be kept",
        (RetentionChanged, _) => $"{Actor} set pinned messages here to be deleted like any other",
        _ => null,
    };
}
