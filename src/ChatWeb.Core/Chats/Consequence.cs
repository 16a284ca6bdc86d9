using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>
/// What a membership change would do. The group can change while a confirmation is open, so it is checked again on submit.
/// </summary>
internal enum Consequence { CanRejoin, MustBeAddedAgain, LeavesNoManager, ClosesGroup, AddsManager, EndsSharedManaging }

internal static class Consequences
{
    /// <param name="hasOthers">Whether another person who can sign in is a member.</param>
    /// <param name="isOnlyManager">Whether the person who leaves is the only active manager.</param>
    public static Consequence OfLeaving(Chat chat, bool isGuest, bool hasOthers, bool isOnlyManager) =>
        !hasOthers && chat.Kind == ChatKind.Private ? Consequence.ClosesGroup
        : isOnlyManager ? Consequence.LeavesNoManager
        : OfRemoving(chat, isGuest);

    public static Consequence OfRemoving(Chat chat, bool isGuest) =>
        chat.Kind == ChatKind.Open && !isGuest ? Consequence.CanRejoin : Consequence.MustBeAddedAgain;

    public static Consequence OfNewManager(Chat chat) => chat.HasManagers ? Consequence.AddsManager : Consequence.EndsSharedManaging;

    /// <param name="shown">The consequence that the confirmation showed. Null for API callers.</param>
    public static void EnsureWasShown(this Consequence actual, Consequence? shown)
    {
        if (shown is null || shown == actual)
            return;
        throw Refusal.Conflict(actual switch
        {
            Consequence.ClosesGroup => "You have not left. You are now this group's last member, so leaving would close it for good.",
            Consequence.LeavesNoManager => "You have not left. You are now this group's only manager, so leaving would leave it with none.",
            Consequence.EndsSharedManaging => "Nothing was changed. All members now manage this group, and a manager would end that.",
            _ => "Nothing was changed, because the group has changed since you were asked. Try again, and read the new question.",
        });
    }
}
