using System.Text.RegularExpressions;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Markup;

/// <param name="Written">What follows the # in the text.</param>
internal sealed record GroupLink(string Written, ChatId Target);

/// <summary>What a page needs, to link a message's text to the rest of the site.</summary>
/// <param name="BasePath">The path that the site is hosted under.</param>
/// <param name="SiteUrl">The site's URL, with that path.</param>
/// <param name="CardTarget">The hx-boost value for a link to a person's card.</param>
internal sealed partial record TextLinks(string BasePath, string SiteUrl, string CardTarget)
{
    /// <summary>The custom emoji that the text may use.</summary>
    public IReadOnlyList<string> CustomEmoji { get; init; } = [];

    public IReadOnlyList<GroupLink> Groups { get; init; } = [];

    /// <summary>The names in the text that mean a team.</summary>
    public IReadOnlyList<string> Teams { get; init; } = [];

    /// <returns>Null unless the URL is that of a page which opens in the pane. A download or a sign-in link is none.</returns>
    public string? PathOf(string url) =>
        url.StartsWith(SiteUrl, StringComparison.OrdinalIgnoreCase) && PagePath().IsMatch(url[SiteUrl.Length..])
            ? BasePath + url[SiteUrl.Length..]
            : null;

    [GeneratedRegex("""
        ^/(?: chats/(?:new | browse | [0-9]+(?:/(?:details|pins|files|(?:messages|threads)/[0-9]+))?)
            | people/[0-9]+ | teams(?:/[\w.-]+)? | (?:settings|admin)(?:/[a-z]+(?:/[0-9]+)?)?
            | search | mentions | threads | saved | scheduled | emoji )?
        (?:[?\#]|$)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex PagePath();
}
