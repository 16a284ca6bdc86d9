using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Model;

/// <summary>What an import from any source may leave out.</summary>
internal static class Omissions
{
    public static readonly Noun DeletedGroups =
        new("group that was deleted here, with its messages", "groups that were deleted here, with their messages");

    public static readonly Noun DirectTopics = new("topic of a direct chat", "topics of direct chats");

    public static readonly Noun Purposes = new("purpose of a group that also has a topic", "purposes of groups that also have a topic");

    public static readonly Noun TopicEnds = new("end of a long topic", "ends of long topics");

    public static readonly Noun ChangedTopics =
        new("topic of a group whose topic was changed here", "topics of groups whose topic was changed here");

    public static readonly Noun ChangedGroups = new("name or archiving that differs here", "names or archiving that differ here");

    public static readonly Noun Departures =
        new("departure of a member whom an earlier import added", "departures of members whom an earlier import added");

    public static readonly Noun FormerMembers =
        new("membership of someone who has left the group here", "memberships of people who have left the group here");

    public static readonly Noun ClosedGroupMembers =
        new("new member of a group that was closed here", "new members of groups that were closed here");

    public static readonly Noun Names =
        new("name of a person or bot, which the export does not hold", "names of people and bots, which the export does not hold");

    public static readonly Noun ChangedNames = new("name of a person that differs here", "names of people that differ here");

    public static readonly Noun GuestRoles =
        new("role of a guest who has signed in here as a member", "roles of guests who have signed in here as members");

    public static readonly Noun Deactivations =
        new("deletion of someone who has signed in here", "deletions of people who have signed in here");

    public static readonly Noun MissingPictures =
        new("picture of a person, which the export does not hold", "pictures of people, which the export does not hold");

    public static readonly Noun UnreadablePictures =
        new("picture of a person that cannot be read", "pictures of people that cannot be read");

    public static readonly Noun UnusableEmails =
        new("e-mail address that is unconfirmed or malformed", "e-mail addresses that are unconfirmed or malformed");

    public static readonly Noun SharedEmails = new(
        "e-mail address that another account has too, with which nobody is merged",
        "e-mail addresses that another account has too, with which nobody is merged");

    public static readonly Noun ChangedTexts = new("text of a message that was changed here", "texts of messages that were changed here");

    public static readonly Noun Threads = new(
        "thread of a reply whose first message is missing, which shows in the chat",
        "threads of replies whose first message is missing, which show in the chat");

    public static readonly Noun NamelessReactions =
        new("reaction whose emoji or person the export does not name", "reactions whose emoji or person the export does not name");

    public static readonly Noun ErasedReactions = new("reaction by an erased person", "reactions by erased people");

    public static readonly Noun ErasedMarks =
        new("saved message or followed thread of an erased person", "saved messages and followed threads of erased people");

    public static readonly Noun Teams = new(
        "team whose name is taken here, that was deleted here, or that is too large",
        "teams whose names are taken here, that were deleted here, or that are too large");

    public static readonly Noun TeamMembers =
        new("new member of a team that is here already", "new members of teams that are here already");

    public static readonly Noun RefusedEmoji =
        new("custom emoji whose name or picture cannot be used here", "custom emoji whose names or pictures cannot be used here");

    public static readonly Noun RemovedEmoji = new("custom emoji that was removed here", "custom emoji that were removed here");
}
