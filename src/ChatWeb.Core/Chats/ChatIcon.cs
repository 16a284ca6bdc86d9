using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>What stands for a chat in a list: the other person, or the group's picture, emoji or kind.</summary>
/// <param name="Pictured">The stamp of the change that gave the group its picture.</param>
internal sealed record ChatIcon(ChatId Chat, ChatKind Kind, string Emoji, Stamp? Pictured, PersonId? Partner = null, string Title = "")
{
    public bool IsChosen => Emoji != "" || Pictured is not null;
}
