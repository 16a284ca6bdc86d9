using System.Text.RegularExpressions;

namespace ChatWeb.Core.Localization;

internal enum TokenKind { Text, Placeholder, StartTag, EndTag }

internal readonly record struct Token(TokenKind Kind, string Text)
{
    /// <summary>A placeholder's or a tag's name, without its brackets.</summary>
    public string Name => Text.Trim('{', '}', '<', '/', '>');
}

/// <summary>The syntax of a sentence and its translations: text, placeholders such as {0}, and tags without attributes.</summary>
internal static partial class Template
{
    public static IEnumerable<Token> Tokens(string template) => template.AsSpan().ContainsAny('{', '<')
        ? Marks().Split(template).Select((part, index) => new Token(index % 2 == 0 ? TokenKind.Text : KindOf(part), part))
            .Where(token => token.Text != "")
        : [new(TokenKind.Text, template)];

    private static TokenKind KindOf(string mark) => mark switch
    {
        ['{', ..] => TokenKind.Placeholder,
        ['<', '/', ..] => TokenKind.EndTag,
        _ => TokenKind.StartTag,
    };

    [GeneratedRegex(@"(\{[0-9]+\}|</?[a-z]+>)")]
    private static partial Regex Marks();
}
