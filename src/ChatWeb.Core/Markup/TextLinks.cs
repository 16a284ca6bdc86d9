using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Markup;

/// <param name="Written">What follows the # in the text.</param>
internal sealed record GroupLink(string Written, ChatId Target);

/// <summary>What a page needs, to link a message's text to the rest of the site.</summary>
/// <param name="BasePath">The path that the site is hosted under.</param>
/// <param name="CardTarget">The hx-boost value for a link to a person's card.</param>
/// <param name="CustomEmoji">The custom emoji that the text may use.</param>
/// <param name="Teams">The names in the text that mean a team.</param>
internal sealed record TextLinks(
    string BasePath, string CardTarget, IReadOnlyList<string> CustomEmoji, IReadOnlyList<GroupLink> Groups, IReadOnlyList<string> Teams);
