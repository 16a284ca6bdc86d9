using System.Text.RegularExpressions;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Markup.Highlighting;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>
/// Turns Mattermost's Markdown into <see cref="TextFormat.Gfm"/>. They differ in the names of emoji, in links to channels, in the
/// sizes of images, and in where a block of code or a nested list may start.
/// </summary>
/// <param name="findChannel">By what follows a ~. Null links none.</param>
internal sealed partial class MattermostText(MattermostEmoji emoji, Func<string, NamedChannel?>? findChannel = null)
{
    private readonly Dictionary<string, GroupLink> groups = [];

    /// <summary>The groups that the converted texts link to.</summary>
    public IEnumerable<GroupLink> Groups => groups.Values;

    public string Convert(string markdown) => Token().Replace(markdown.ReplaceLineEndings("\n"), token => token switch
    {
        _ when token.Groups["code"].Success => Code(token),
        _ when token.Groups["nested"].Success => Indented(Convert(token.Value)),
        _ when token.Groups["sized"] is { Success: true, Value: var image } => $"{image})",
        _ when token.Groups["emoji"] is { Success: true, Value: var name } => Glyph(name) ?? token.Value,
        _ when token.Groups["channel"] is { Success: true, Value: var name } => Channel(name, token.Groups["glued"].Success) ?? token.Value,
        _ => token.Value,
    }).Trim('\n').TrimEnd();

    /// <summary>For a header, which is plain text here. A link keeps its URL.</summary>
    public string AsLine(string markdown)
    {
        var text = new MessageText(Link().Replace(Convert(markdown), "${label} (${url})"), TextFormat.Gfm);
        return UserInput.OneLine(string.Concat(text.Plain([]).Select(run => run.Text)));
    }

    /// <summary>
    /// Mattermost lets the closing ticks follow the code on its last line, and text from Slack has code on the first one too.
    /// CommonMark would hide that line, and take the rest of the message for code.
    /// </summary>
    private static string Code(Match block)
    {
        if (block.Groups["code"].Value.Split('\n', 2) is not [var first, var rest])
            return block.Value;
        var words = first.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var hasLanguage = words is [var language, ..] && CodeGrammar.Of(language) is not null;
        if (block.Groups["indent"].Success && block.Groups["alone"].Success && (hasLanguage || words.Length < 2))
            return block.Value;
        var fence = hasLanguage && words is [var only] ? MarkdownBuilder.Fence(rest, only) : MarkdownBuilder.Fence($"{first}\n{rest}");
        return $"{block.Groups["indent"].Value.TrimEnd()}\n{fence}\n";
    }

    // Mattermost nests a list under a numbered item at two spaces, and CommonMark only under the item's text.
    private static string Indented(string lines) => $"  {lines.Replace("\n", "\n  ")}";

    // The keycap of a star starts with one.
    private string? Glyph(string name) => emoji.Glyph(name) is { } glyph ? MarkdownBuilder.Escape(glyph) : null;

    /// <param name="isGlued">Whether what follows would be read as part of a group's name.</param>
    private string? Channel(string name, bool isGlued)
    {
        if (findChannel?.Invoke(name) is not { Name: { } title, Link: { } chat })
            return null;
        var written = GroupNames.Of(title);
        if (GroupNames.Written().Match($"#{written}").Length != written.Length + 1)
            return null;
        groups.TryAdd(written, new(written, chat));
        return MarkdownBuilder.Escape($"#{written}") + (isGlued ? " " : "");
    }

    // Code and URLs are matched first, so that nothing inside them is.
    [GeneratedRegex("""
        # A block of code that both read alike, and then any other pair of fences.
        ^[ \t>]* (?<fence>(?>`{3,})) \w*\n (?:(?![ \t>]*\k<fence> | .*\k<fence>[ \t]*$).*\n)* [ \t>]* \k<fence>`* [ \t]*$
        | (?<indent>^[ \t>]*(?:(?:[-+*]|\d{1,9}[.)])[ ]+)?)? (?<ticks>(?>`{3,})) (?<code>(?s:.+?))
            (?: (?<alone>\n[ \t>]*) \k<ticks>`* (?=[ \t]*$) | \k<ticks> )
        # Code between tildes, up to the end, indented, or inline.
        | ^[ ]{0,3} (?: ~~~ (?s:.*?) (?:\n[ ]*~~~|\z) | ``` (?s:.*) )
        | (?<=\A|\n\n) (?:(?:[ ]{4}|\t) .* \n?)+
        | (?<span>(?>`+)) (?:[^\n]|\n(?!\n)){1,2000}? (?<!`)\k<span>(?!`)
        # A list at two spaces under a numbered item.
        | (?<nested> ^[ ]{2} (?<=^\d{1,2}[.)][ ].*\n[ ]{2}) (?:[-+*]|\d{1,9}[.)]) [ ] .* (?:\n[ ]{2}.*)* )
        # An image's URL with a size, any other URL, or an escaped mark.
        | (?<sized>\]\([^)\s]+) [ ]=\d*x?\d*\) | \]\([^)\s]*\) | https?://[!-~]+ | \\[:~`]
        # An emoji, or a channel.
        | (?<![A-Za-z0-9]) : (?<emoji>[A-Za-z0-9_+-]{1,100}) : (?![A-Za-z0-9])
        | (?<![A-Za-z0-9_~/]) ~ (?<channel>[A-Za-z0-9](?>[A-Za-z0-9_-]{0,62}[A-Za-z0-9])?) (?=(?<glued>[._-]*[\p{L}\p{N}])?)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline)]
    private static partial Regex Token();

    [GeneratedRegex(@"!?\[(?<label>[^\]\n]*)\]\((?<url>[^)\s]+)\)|<(?<url>https?://[^|>\s]+)\|(?<label>[^>\n]+)>")]
    private static partial Regex Link();
}
