using System.Text;
using ChatWeb.Core.Accounts;

namespace ChatWeb.Core.Markup;

/// <summary>Writes pieces as HTML. The page keeps white space inside paragraphs, items and cells, so none is added there.</summary>
internal sealed class HtmlWriter(Func<Mention, NamedPerson?> whom, TextLinks? links)
{
    private const int MaxHangingNumber = 99;
    private const string OpensApart = " target=\"_blank\" rel=\"noopener noreferrer\"";
    private const string CopyButton = """
        <button class="tool scripted" data-action="copy" aria-label="Copy code" title="Copy"><svg><use href="#i-copy"/></svg></button>
        """;

    private readonly StringBuilder html = new();
    private bool isInLink;

    public static string Write(IReadOnlyList<Piece> sections, Func<Mention, NamedPerson?> whom, TextLinks? links) =>
        new HtmlWriter(whom, links).Lines(sections, isOutermost: true).Append('\n').ToString();

    public static string Write(IEnumerable<TextRun> runs) => string.Concat(runs.Select(run =>
    {
        var text = run.IsMatch ? $"<mark>{Escape(run.Text)}</mark>" : Escape(run.Text);
        text = run.IsStruck ? $"<del>{text}</del>" : text;
        return run.IsQuoted ? $"<q>{text}</q>" : text;
    })).Replace("</q><q>", "");

    /// <summary>A line in which nothing formats, with its web addresses as links.</summary>
    public static string WithLinks(string line)
    {
        var writer = new HtmlWriter(_ => null, links: null);
        foreach (var piece in Addresses.Among(line))
            writer.Write(piece);
        return writer.html.ToString();
    }

    public static string CustomEmoji(string root, string written)
    {
        var address = $"{root}/emoji/{Uri.EscapeDataString(written[1..^1])}/picture";
        return $"<picture><source media=\"(prefers-reduced-motion)\"{Attribute("srcset", $"{address}?still=true")}>" +
            $"<img class=\"emoji\"{Attribute("src", address)}{Attribute("alt", written)}{Attribute("title", written)}" +
            " loading=\"lazy\"></picture>";
    }

    // An element takes its direction only from text that has none of its own, so inner paragraphs leave it to the style sheet.
    private StringBuilder Lines(IEnumerable<Piece> sections, bool isOutermost = false)
    {
        foreach (var (i, section) in sections.Index())
        {
            html.Append(i > 0 ? "\n" : "");
            _ = section is Paragraph && isOutermost ? Element("p", " dir=\"auto\"", section.Parts) : Write(section);
        }
        return html;
    }

    private StringBuilder Write(Piece piece) => piece switch
    {
        Literal literal => html.Append(WithEmoji(WithGroups(Escape(literal.Text)))),
        NamedEmoji emoji => html.Append(emoji.Glyph),
        CodeSpan code => html.Append($"<code>{Escape(code.Code)}</code>"),
        Mention mention when whom(mention) is { } person => Person(person),
        Mention { Audience: not MentionAudience.Nobody } call => html.Append($"<bdi class=\"mention audience\">@{call.Username}</bdi>"),
        Mention mention => html.Append('@').Append(mention.Username),
        Styled styled => Element(styled.Style switch { Style.Bold => "strong", Style.Italic => "em", _ => "del" }, "", styled.Parts),
        Hyperlink link => Link(link),
        Paragraph => Element("p", "", piece.Parts),
        Divider => html.Append("<hr>"),
        CodeLines code => Code(code),
        Quotation { Tone: not Tone.None and var tone } => Around(Toned(tone), () => Lines(piece.Parts), "</blockquote>"),
        Quotation => Around("<blockquote dir=\"auto\">", () => Lines(piece.Parts), "</blockquote>"),
        ItemList list => List(list),
        ListItem { Parts: [Paragraph first, ..] } => Element("li", " dir=\"auto\"", [.. first.Parts, .. piece.Parts.Skip(1)]),
        ListItem => Element("li", " dir=\"auto\"", piece.Parts),
        Table => Around("<div class=\"table\" tabindex=\"0\" dir=\"auto\"><table>", () => Rows(piece.Parts), "</table></div>"),
        _ => throw new ArgumentException($"{piece.GetType().Name} has no markup of its own.", nameof(piece)),
    };

    private static string Toned(Tone tone) => $"<blockquote class=\"toned {tone.ToString().ToLowerInvariant()}\" dir=\"auto\">" +
        $"<bdi class=\"sign\" role=\"img\" aria-label=\"{tone}\" title=\"{tone}\">{tone.Sign()} </bdi>";

    // No name of a group or an emoji has a character that escaping changes.
    private string WithGroups(string escaped) => links is { Groups: [_, ..] groups } && !isInLink
        ? GroupNames.Written().Replace(escaped, name => groups.FirstOrDefault(group => group.Written == name.Value[1..]) is { } group
            ? $"<a class=\"mention group\"{Attribute("href", $"{links.Root}/chats/{group.Target}")}><bdi>{name.Value}</bdi></a>"
            : name.Value)
        : escaped;

    private string WithEmoji(string escaped) => links is { CustomEmoji: [_, ..] custom }
        ? Emoji.CustomNames().Replace(
            escaped, name => custom.Contains(name.Value[1..^1]) ? CustomEmoji(links.Root, name.Value) : name.Value)
        : escaped;

    private StringBuilder Link(Hyperlink link)
    {
        isInLink = true;
        Element("a", Attribute("href", link.Address) + Attribute("title", link.Title) + OpensApart, link.Parts);
        isInLink = false;
        return html;
    }

    private StringBuilder Person(NamedPerson person)
    {
        var (name, leads) = links is null || isInLink
            ? ("bdi", "")
            : ("a", $" dir=\"auto\"{Attribute("href", $"{links.Root}/people/{person.Id}")}{Attribute("hx-boost", links.CardBoost)}");
        return html.Append($"<{name} class=\"mention\" data-person=\"{person.Id}\"{leads}>@{Escape(person.Name)}</{name}>");
    }

    // What scrolls sideways must be reachable by keyboard.
    private StringBuilder Code(CodeLines lines)
    {
        var (code, done) = (lines.Code, 0);
        html.Append($"<pre><code{Attribute("class", lines.Language is null ? null : $"language-{lines.Language}")} tabindex=\"0\">");
        foreach (var (start, end, kind) in Grammar.Of(lines.Language) is { } grammar ? new Lexer(code, grammar).Tokens() : [])
        {
            html.Append(Escape(code[done..start])).Append($"<span class=\"{kind}\">{Escape(code[start..end])}</span>");
            done = end;
        }
        return html.Append($"{Escape(code[done..])}\n</code>{(links is null ? "" : CopyButton)}</pre>");
    }

    private StringBuilder List(ItemList list)
    {
        var inset = list.Start + list.Parts.Count - 1 > MaxHangingNumber ? " class=\"inset\"" : "";
        return list.Start is { } start
            ? Around($"<ol start=\"{start}\"{inset}>", () => Lines(list.Parts), "</ol>")
            : Around("<ul>", () => Lines(list.Parts), "</ul>");
    }

    private void Rows(IReadOnlyList<Piece> rows)
    {
        foreach (var (i, row) in rows.Index())
        {
            html.Append(i == 0 ? "<tr>" : "\n<tr>");
            foreach (var cell in row.Parts.Cast<TableCell>())
            {
                var alignment = cell.Alignment == Alignment.Start ? null : cell.Alignment.ToString().ToLowerInvariant();
                Element(i == 0 && cell.Parts.Count > 0 ? "th" : "td", Attribute("class", alignment), cell.Parts);
            }
            html.Append("</tr>");
        }
    }

    private StringBuilder Element(string name, string attributes, IEnumerable<Piece> parts)
    {
        html.Append($"<{name}{attributes}>");
        foreach (var part in parts)
            Write(part);
        return html.Append($"</{name}>");
    }

    private StringBuilder Around(string start, Action inside, string end)
    {
        html.Append(start);
        inside();
        return html.Append(end);
    }

    private static string Attribute(string name, string? value) => string.IsNullOrEmpty(value) ? "" : $" {name}=\"{Escape(value)}\"";

    private static string Escape(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");
}
