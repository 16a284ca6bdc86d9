namespace ChatWeb.Core.Markup.Highlighting;

internal enum TokenKind { Plain, Comment, Text, Number, Keyword, Name, Added, Removed }

/// <summary>Finds the tokens to highlight in code. It never rescans a character, so it runs in linear time.</summary>
internal sealed class CodeLexer(string code, CodeGrammar grammar)
{
    // Each token costs some thirty bytes of markup. What lies beyond stays plain.
    private const int MaxTokens = 3000;

    // For each kind of quote, the end of the line on which one was found not to close.
    private readonly Dictionary<char, int> unclosedUntil = [];
    private bool isLineStart = true;
    private bool isInTag;

    /// <summary>The tokens that are not plain, in order.</summary>
    public IEnumerable<(int Start, int End, TokenKind Kind)> Tokens() =>
        All().Where(token => token.Kind != TokenKind.Plain).Take(MaxTokens);

    private IEnumerable<(int Start, int End, TokenKind Kind)> All()
    {
        for (var at = 0; at < code.Length;)
        {
            var (end, kind) = grammar.IsDiff ? DiffLine(at) : Next(at);
            isLineStart = code[at] == '\n' || (isLineStart && char.IsWhiteSpace(code[at]));
            yield return (at, end, kind);
            at = end;
        }
    }

    private (int End, TokenKind Kind) DiffLine(int at) => (Math.Max(at + 1, LineEnd(at)), code[at] switch
    {
        '+' => TokenKind.Added,
        '-' => TokenKind.Removed,
        '@' => TokenKind.Comment,
        _ => TokenKind.Plain,
    });

    private (int End, TokenKind Kind) Next(int at)
    {
        var (first, before) = (code[at], at > 0 ? code[at - 1] : ' ');
        if (Array.Find(grammar.Enclosures, each => Starts(at, each.Opener)) is var (opener, closer, kind))
        {
            var end = code.IndexOf(closer, at + opener.Length, StringComparison.Ordinal);
            return (end < 0 ? code.Length : end + closer.Length, kind);
        }

        // A # inside a word, as in $#list or page#top, starts no comment.
        if ((isLineStart && first == grammar.LineStartComment)
            || Array.Exists(grammar.CommentMarks, mark => Starts(at, mark) && (mark.Length > 1 || char.IsWhiteSpace(before))))
        {
            return (LineEnd(at), TokenKind.Comment);
        }

        isInTag = first == '<' || (isInTag && first != '>');
        if (grammar.HasTags && !isInTag)
            return (at + 1, TokenKind.Plain);
        if (grammar.Quotes.Contains(first) && !(grammar.HasBareWords && char.IsLetter(before)) && StringEnd(at) is { } closed)
            return (closed, IsKey(closed) ? TokenKind.Name : TokenKind.Text);
        return char.IsLetterOrDigit(first) || first is '_' or '#' or '$' ? Word(at, before) : (at + 1, TokenKind.Plain);
    }

    private (int End, TokenKind Kind) Word(int at, char before)
    {
        var (end, isNumber) = (at + 1, char.IsAsciiDigit(code[at]));
        bool GoesOn(char next) => char.IsLetterOrDigit(next) || next == '_' || (next == '-' && grammar.HasBareWords)
            || (next == '.' && isNumber && end + 1 < code.Length && char.IsAsciiDigit(code[end + 1]));
        while (end < code.Length && GoesOn(code[end]))
            end++;

        return (end, this switch
        {
            _ when grammar.HasTags => before is '<' or '/' ? TokenKind.Keyword : TokenKind.Name,
            _ when IsKey(end) => TokenKind.Name,
            _ when isNumber => TokenKind.Number,
            _ when before is not ('.' or '-' or '/') && grammar.IsKeyword(code.AsSpan(at..end)) => TokenKind.Keyword,
            _ => TokenKind.Plain,
        });
    }

    private int? StringEnd(int start)
    {
        var (quote, at) = (code[start], start + 1);
        if (start < unclosedUntil.GetValueOrDefault(quote))
            return null;
        for (; at < code.Length && code[at] != '\n'; at += code[at] == '\\' ? 2 : 1)
        {
            if (code[at] == quote)
                return at + 1;
        }
        unclosedUntil[quote] = at;
        return null;
    }

    // Excludes the scheme of a URL.
    private bool IsKey(int end) => grammar.KeyEnd is { } mark
        && code.AsSpan(end) is var rest && (rest is [' ', ..] ? rest[1..] : rest) is [var next, .. var after]
        && next == mark && after is not ['/', ..];

    private bool Starts(int at, string mark) => code.AsSpan(at).StartsWith(mark);

    private int LineEnd(int at) => code.IndexOf('\n', at) is >= 0 and var end ? end : code.Length;
}
