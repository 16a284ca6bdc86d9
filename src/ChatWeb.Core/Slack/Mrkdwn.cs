using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Markup;

using static ChatWeb.Core.Slack.MarkdownSource;

namespace ChatWeb.Core.Slack;

/// <summary>Turns the text of one Slack message into Markdown that shows what Slack showed.</summary>
internal sealed partial class Mrkdwn(Func<string, Named?> findPerson, Func<string, string?> findChannel)
{
    public HashSet<Named> Mentioned { get; } = [];

    /// <summary>For text from outside any workspace, where ids mean nothing.</summary>
    public static Mrkdwn Standalone() => new(_ => null, _ => null);

    public string Convert(string? text) =>
        Blocks(Fenced().Split((text ?? "").ReplaceLineEndings("\n")).Select((part, i) => i % 2 == 1 ? Fence(Literal(part)) : Prose(part)));

    /// <summary>Text in which Slack shows emoji but no formatting.</summary>
    public static string Unformatted(string? text) =>
        Text(EmojiName().Replace(Decode(text ?? ""), name => Emoji.Named(name.Value[1..^1]) ?? name.Value));

    public string Person(string id, string? label = null)
    {
        if (findPerson(id) is not { } person)
            return Text($"@{label ?? id}");
        Mentioned.Add(person);
        return $"@{person.Username}";
    }

    public string Channel(string id, string? label = null) => Text($"#{label ?? findChannel(id) ?? id}");

    public static string Decode(string text) => text.Replace("&lt;", "<").Replace("&gt;", ">").Replace("&amp;", "&");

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
            result.Append(Text(Decode(line[done..token.Index]))).Append(Convert(token));
            done = token.Index + token.Length;
        }
        return result.Append(Text(Decode(line[done..]))).ToString();
    }

    private string Convert(Match token) => token.Value[0] switch
    {
        '`' => Code(Literal(token.Value[1..^1])),
        '<' => Reference(token.Value[1..^1]),
        '*' => Styled(Inline(token.Value[1..^1]), "**"),
        '_' => Styled(Inline(token.Value[1..^1]), "*"),
        '~' => Styled(Inline(token.Value[1..^1]), "~~"),
        ':' => Unformatted(token.Value),
        _ => Link(Decode(token.Value), null),
    };

    private string Reference(string inside)
    {
        var (target, label) = Parts(inside);
        return target[0] switch
        {
            '@' => Person(target[1..], label),
            '#' => Channel(target[1..], label),
            '!' => Text(Command(target[1..], label)),
            _ => Link(target, label),
        };
    }

    /// <summary>Inside code, a reference shows as its plain words.</summary>
    private string Literal(string code) => string.Concat(References().Split(code).Select((part, i) =>
    {
        if (i % 2 == 0)
            return Decode(part);
        var (target, label) = Parts(part);
        return target[0] switch
        {
            '@' => $"@{findPerson(target[1..])?.Name ?? label ?? target[1..]}",
            '#' => $"#{label ?? findChannel(target[1..]) ?? target[1..]}",
            '!' => Command(target[1..], label),
            _ => label ?? target,
        };
    }));

    private static string Command(string command, string? label) => command.Split('^') switch
    {
        ["date", var seconds, ..] => label ?? (SlackTime.Parse(seconds) is { } stamp ? $"{stamp.Time:yyyy-MM-dd HH:mm} UTC" : seconds),
        ["subteam", var id, ..] => $"@{label?.TrimStart('@') ?? id}",
        _ => $"@{label?.TrimStart('@') ?? command}",
    };

    private static (string Target, string? Label) Parts(string inside) =>
        Decode(inside).Split('|', 2) is [var target, { Length: > 0 } label] ? (target, label) : (Decode(inside).TrimEnd('|'), null);

    private const string ReferenceInside = @"(?:[@\#!]|[a-zA-Z][a-zA-Z0-9+.-]{1,20}:)[^<>\n]+";
    private const string EmojiPattern = @":[a-z0-9_+'-]{1,100}:(?::skin-tone-[2-6]:)?";

    [GeneratedRegex("```(.+?)```", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    [GeneratedRegex("^(?:(?<all>(?:&gt;|>){3})|&gt;|>) ?")]
    private static partial Regex QuoteMark();

    [GeneratedRegex($"<({ReferenceInside})>")]
    private static partial Regex References();

    [GeneratedRegex(EmojiPattern)]
    private static partial Regex EmojiName();

    // Slack formats only between word boundaries, with no space just inside the marks.
    [GeneratedRegex($$"""
        `[^`]+` | <{{ReferenceInside}}> | https?://[^\s<>|]*[^\s<>|.,;:!?)*_~`] | {{EmojiPattern}}
        | (?<![\p{L}\p{N}\\]) (?<mark>[*_~]) (?<!\k<mark>\k<mark>) (?!\s|\k<mark>)
          (?><[^<>]+>|`[^`]+`|{{EmojiPattern}}|.){1,1000}? (?<!\s) \k<mark> (?![\p{L}\p{N}])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Token();
}
