using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Import.Model;

/// <summary>What an import from any source may leave out.</summary>
internal static class Omissions
{
    public static readonly Countable DeletedGroups = new(count => Phrase.Plural(
        count,
        "{0} group that was deleted here, with its messages",
        "{0} groups that were deleted here, with their messages"));

    public static readonly Countable DirectTopics =
        new(count => Phrase.Plural(count, "{0} topic of a direct chat", "{0} topics of direct chats"));

    public static readonly Countable Purposes =
        new(count => Phrase.Plural(count, "{0} purpose of a group that also has a topic", "{0} purposes of groups that also have a topic"));

    public static readonly Countable TopicEnds = new(count => Phrase.Plural(count, "{0} end of a long topic", "{0} ends of long topics"));

    public static readonly Countable ChangedTopics = new(count => Phrase.Plural(
        count,
        "{0} topic of a group whose topic was changed here",
        "{0} topics of groups whose topic was changed here"));

    public static readonly Countable ChangedGroups =
        new(count => Phrase.Plural(count, "{0} name or archiving that differs here", "{0} names or archiving that differ here"));

    public static readonly Countable Departures = new(count => Phrase.Plural(
        count,
        "{0} departure of a member whom an earlier import added",
        "{0} departures of members whom an earlier import added"));

    public static readonly Countable FormerMembers = new(count => Phrase.Plural(
        count,
        "{0} membership of someone who has left the group here",
        "{0} memberships of people who have left the group here"));

    public static readonly Countable ClosedGroupMembers = new(count => Phrase.Plural(
        count,
        "{0} new member of a group that was closed here",
        "{0} new members of groups that were closed here"));

    public static readonly Countable Names = new(count => Phrase.Plural(
        count,
        "{0} name of a person or bot, which the export does not hold",
        "{0} names of people and bots, which the export does not hold"));

    public static readonly Countable ChangedNames =
        new(count => Phrase.Plural(count, "{0} name of a person that differs here", "{0} names of people that differ here"));

    public static readonly Countable GuestRoles = new(count => Phrase.Plural(
        count,
        "{0} role of a guest who has signed in here as a member",
        "{0} roles of guests who have signed in here as members"));

    public static readonly Countable Deactivations = new(count => Phrase.Plural(
        count,
        "{0} deletion of someone who has signed in here",
        "{0} deletions of people who have signed in here"));

    public static readonly Countable MissingPictures = new(count => Phrase.Plural(
        count,
        "{0} picture of a person, which the export does not hold",
        "{0} pictures of people, which the export does not hold"));

    public static readonly Countable UnreadablePictures =
        new(count => Phrase.Plural(count, "{0} picture of a person that cannot be read", "{0} pictures of people that cannot be read"));

    public static readonly Countable UnusableEmails = new(count => Phrase.Plural(
        count,
        "{0} e-mail address that is unconfirmed or malformed",
        "{0} e-mail addresses that are unconfirmed or malformed"));

    public static readonly Countable SharedEmails = new(count => Phrase.Plural(
        count,
        "{0} e-mail address that another account has too, with which nobody is merged",
        "{0} e-mail addresses that another account has too, with which nobody is merged"));

    public static readonly Countable ChangedTexts =
        new(count => Phrase.Plural(count, "{0} text of a message that was changed here", "{0} texts of messages that were changed here"));

    public static readonly Countable Threads = new(count => Phrase.Plural(
        count,
        "{0} thread of a reply whose first message is missing, which shows in the chat",
        "{0} threads of replies whose first message is missing, which show in the chat"));

    public static readonly Countable NamelessReactions = new(count => Phrase.Plural(
        count,
        "{0} reaction whose emoji or person the export does not name",
        "{0} reactions whose emoji or person the export does not name"));

    public static readonly Countable ErasedReactions =
        new(count => Phrase.Plural(count, "{0} reaction by an erased person", "{0} reactions by erased people"));

    public static readonly Countable ErasedMarks = new(count => Phrase.Plural(
        count,
        "{0} saved message or followed thread of an erased person",
        "{0} saved messages and followed threads of erased people"));

    public static readonly Countable Teams = new(count => Phrase.Plural(
        count,
        "{0} team whose name is taken here, that was deleted here, or that is too large",
        "{0} teams whose names are taken here, that were deleted here, or that are too large"));

    public static readonly Countable TeamMembers = new(count => Phrase.Plural(
        count,
        "{0} new member of a team that is here already",
        "{0} new members of teams that are here already"));

    public static readonly Countable RefusedEmoji = new(count => Phrase.Plural(
        count,
        "{0} custom emoji whose name or picture cannot be used here",
        "{0} custom emoji whose names or pictures cannot be used here"));

    public static readonly Countable RemovedEmoji =
        new(count => Phrase.Plural(count, "{0} custom emoji that was removed here", "{0} custom emoji that were removed here"));
}
