using System.Text.RegularExpressions;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using static ChatWeb.Core.Slack.MarkdownBuilder;

namespace ChatWeb.Core.Slack;

/// <summary>Turns Slack's text into Markdown that shows what Slack showed.</summary>
internal sealed partial class MrkdwnConverter(SlackConversion conversion)
{
    private const string ReferenceInside = @"(?:[@\#!]|[a-zA-Z][a-zA-Z0-9+.-]{1,20}:)[^<>\n]+";
    private const string EmojiPattern = @":[a-z0-9_+'-]{1,100}:(?::skin-tone-[2-6]:)?";

    // A bracket belongs to the URL only if it was opened there.
    private const string Brackets = @"\([^\s<>|()]*\)";
    private const string Address = $@"https?://(?>{Brackets}|[^\s<>|)])*(?:{Brackets}|[^\s<>|.,;:!?()*_~`])";

    public string Convert(LooseJson value)
    {
        var text = conversion.Take(value);
        // A cut must not leave code open, or it would be read as prose.
        return Convert(conversion.IsTruncated && text.AsSpan().Count("```") % 2 == 1 ? text + "\n```" : text);
    }

    /// <summary>Text in which Slack shows emoji and references, but no styles.</summary>
    public string Unstyled(LooseJson value) => Around(conversion.Take(value), part => Escape(WithEmoji(part)), Reference);

    /// <summary>Text that is inside a link, and so can hold none. It is not yet Markdown.</summary>
    public string? Label(LooseJson value) => Around(conversion.Take(value), WithEmoji, Words).Trim() is [_, ..] label ? label : null;

    /// <summary>Text that is shown as it is, but for its emoji.</summary>
    public string Plain(LooseJson value) => Escape(WithEmoji(Decode(conversion.Take(value))));

    public void CollectLabels(string text)
    {
        foreach (var (target, label) in References().Matches(text).Select(reference => Parts(reference.Groups[1].Value)))
        {
            if (label is not null && target is ['@' or '#' or '!', .. var id])
                conversion.Labels.TryAdd(id.Split('^')[^1], UserInput.Shorten(label.TrimStart('@'), Limits.MaxNameLength));
        }
    }

    public static string WithEmoji(string text) => EmojiName().Replace(text, name => Emoji.Named(name.Value[1..^1]) ?? name.Value);

    public static string Date(string seconds) => SlackTime.Parse(seconds) is { } stamp ? $"{stamp.Time:yyyy-MM-dd HH:mm} UTC" : seconds;

    private static string Decode(string text) => text.Replace("&lt;", "<").Replace("&gt;", ">").Replace("&amp;", "&");

    private static string Around(string text, Func<string, string> between, Func<string, string> reference) =>
        string.Concat(References().Split(text).Select((part, i) => i % 2 == 0 ? between(Decode(part)) : reference(part)));

    private string Convert(string text) =>
        Blocks(Fenced().Split(text).Select((part, i) => i % 2 == 1 ? Fence(Literal(part)) : Prose(part)));

    private string Prose(string text)
    {
        var runs = new List<(bool Quoted, List<string> Lines)>();
        var restIsQuoted = false;
        foreach (var line in text.Trim(' ').Trim('\n').Split('\n'))
        {
            var mark = restIsQuoted ? Match.Empty : QuoteMark().Match(line);
            restIsQuoted |= mark.Groups["all"].Success;
            var quoted = restIsQuoted || mark.Success;
            if (runs.Count == 0 || runs[^1].Quoted != quoted)
                runs.Add((quoted, []));
            runs[^1].Lines.Add(Inline(line[mark.Length..]));
        }
        var paragraphs = runs.Select(run => Paragraph(string.Join('\n', run.Lines)));
        return Blocks(paragraphs.Zip(runs, (paragraph, run) => run.Quoted ? Quote(paragraph) : paragraph));
    }

    private string Inline(string line)
    {
        var result = new System.Text.StringBuilder();
        var done = 0;
        foreach (Match token in Token().Matches(line))
        {
            result.Append(Escape(Decode(line[done..token.Index]))).Append(Convert(token));
            done = token.Index + token.Length;
        }
        return result.Append(Escape(Decode(line[done..]))).ToString();
    }

    private string Convert(Match token) => token.Value[0] switch
    {
        '`' => Code(Literal(token.Value[1..^1])),
        '<' => Reference(token.Value[1..^1]),
        '*' => Styled(Inline(token.Value[1..^1]), "**"),
        '_' => Styled(Inline(token.Value[1..^1]), "*"),
        '~' => Styled(Inline(token.Value[1..^1]), "~~"),
        ':' => Escape(WithEmoji(token.Value)),
        _ => Link(Decode(token.Value), null),
    };

    private string Reference(string inside) => Parts(inside) switch
    {
        (['@', .. var id], var label) => conversion.Person(id, label),
        (['#', .. var id], var label) => conversion.Channel(id, label),
        (['!', ..], _) => Escape(Words(inside)),
        var (address, label) => conversion.Link(address, label is null ? null : WithEmoji(label)),
    };

    /// <summary>Inside code, a reference shows as its plain words.</summary>
    private string Literal(string code) => Around(code, part => part, Words);

    private string Words(string inside) => Parts(inside) switch
    {
        (['@', .. var id], var label) => conversion.NameOfPerson(id, label),
        (['#', .. var id], var label) => conversion.NameOfChannel(id, label),
        (['!', .. var command], var label) => command.Split('^') switch
        {
            ["date", var seconds, ..] => label ?? Date(seconds),
            ["subteam", var id, ..] => $"@{label?.TrimStart('@') ?? conversion.Labels.GetValueOrDefault(id, id)}",
            _ => $"@{label?.TrimStart('@') ?? command}",
        },
        var (address, label) => label ?? address,
    };

    private static (string Target, string? Label) Parts(string inside)
    {
        var parts = Decode(inside).Split('|', 2, StringSplitOptions.TrimEntries);
        return (parts[0], parts is [_, [_, ..] label] ? label : null);
    }

    [GeneratedRegex("```(.+?)```", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    [GeneratedRegex("^(?:(?<all>(?:&gt;|>){3})|&gt;|>) ?")]
    private static partial Regex QuoteMark();

    [GeneratedRegex($"<({ReferenceInside})>")]
    private static partial Regex References();

    [GeneratedRegex(EmojiPattern)]
    private static partial Regex EmojiName();

    // Slack formats only between word boundaries, with no space just inside the marks. A star before /5 is from a crontab.
    [GeneratedRegex($$"""
        `[^`]+` | <{{ReferenceInside}}> | {{Address}} | {{EmojiPattern}}
        | (?<![\p{L}\p{N}\\]) (?!\*/\d) (?<mark>[*_~]) (?<!\k<mark>\k<mark>) (?!\s|\k<mark>)
          (?><[^<>]+>|`[^`]+`|{{EmojiPattern}}|{{Address}}|.){1,1000}? (?<!\s) \k<mark> (?![\p{L}\p{N}]|/\d)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
