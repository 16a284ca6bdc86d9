using System.Text;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Reactions;

/// <param name="People">In the order in which they reacted.</param>
/// <param name="Names">Of the first few.</param>
internal sealed record Reaction(string Emoji, PersonId[] People, string[] Names)
{
    /// <summary>A message's markup lists only so many, so that it does not grow with them.</summary>
    public const int MaxListed = 20;

    /// <summary>What a member's row in the chat list calls a reaction of theirs that the message does not list.</summary>
    public static string Key(MessageId message, string emoji) => $"{message}-{Convert.ToHexStringLower(Encoding.UTF8.GetBytes(emoji))}";
}
