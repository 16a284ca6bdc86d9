using System.Text;
using System.Text.RegularExpressions;

namespace ChatWeb.Core.Markup.Parsing;

/// <summary>Finds e-mail addresses and emoji names in the plain text between other nodes.</summary>
internal static partial class LiteralParser
{
    /// <summary>Joins neighbouring literals, and replaces each with what <paramref name="read"/> finds in it.</summary>
    public static List<MarkupNode> Read(IEnumerable<MarkupNode> nodes, Func<string, IEnumerable<MarkupNode>> read)
    {
        var (result, text) = (new List<MarkupNode>(), new StringBuilder());
        foreach (var node in nodes.Append(null))
        {
            if (node is Literal literal)
            {
                text.Append(literal.Text);
                continue;
            }
            result.AddRange(read(text.ToString()).Where(each => each is not Literal { Text: "" }));
            text.Clear();
            if (node is not null)
                result.Add(node);
        }
        return result;
    }

    public static IEnumerable<MarkupNode> AsText(string text) => [new Literal(text)];

    public static IEnumerable<MarkupNode> WithMailLinks(string text, Func<string, IEnumerable<MarkupNode>> between) => !text.Contains('@')
        ? between(text)
        : MailAddress().Split(text).SelectMany((part, i) => i % 2 == 0 ? between(part) : [MailLink(part)]);

    public static Hyperlink MailLink(string address) => UrlFinder.Link(address, "mailto:");

    public static IEnumerable<MarkupNode> WithEmoji(string text, bool ignoresCase) => !text.Contains(':')
        ? AsText(text)
        : EmojiNames().Split(text).SelectMany((part, i) => i % 2 == 0
            ? AsText(part)
            : EmojiName().Matches(part).Select(name => EmojiOrText(name.Value, ignoresCase ? name.Value.ToLowerInvariant() : name.Value)));

    private static MarkupNode EmojiOrText(string written, string name) =>
        Emoji.Named(name[1..^1]) is { } glyph ? new NamedEmoji(name, glyph) : new Literal(written);

    // Letters with case, and digits. Chinese ones stand right beside an address or a name without being part of it.
    private const string Letter = @"\p{Lu}\p{Ll}\p{Nd}";
    private const string OneEmoji = ":[A-Za-z0-9_+-]{1,100}:(?::skin-tone-[2-6]:)?";

    // Not git@host:path, a database's user:password@host/name, or icon@2x.png. The apostrophe is for o'brien, not for u'text'.
    [GeneratedRegex($$"""
        (?<![{{Letter}}_%+@/-]|[{{Letter}}_]\.) (?=[^\s@]{1,64}@) (?<!://\S{0,100})
        ([{{Letter}}_][{{Letter}}_.%+-]{0,63} (?:'(?![^\s']{1,300}')[{{Letter}}_.%+-]{1,63})?
        @ (?!\dx\.) (?>[{{Letter}}-]{1,63}(?:\.[{{Letter}}-]{1,63}){1,8}))
        (?<=\.[A-Za-z]{2,}) (?!:[!-~]|[/@_])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex MailAddress();

    // Not in 10:30:45, fe80::a:b:1 or rows[:100:].
    [GeneratedRegex($@"(?<![{Letter}:])(?!(?<=\[){OneEmoji}\])((?>(?:{OneEmoji})+))(?![{Letter}:])")]
    private static partial Regex EmojiNames();

    [GeneratedRegex(OneEmoji)]
    private static partial Regex EmojiName();
}
