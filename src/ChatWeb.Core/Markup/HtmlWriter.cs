using System.Text;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup.Highlighting;
using ChatWeb.Core.Markup.Parsing;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Markup;

/// <summary>Writes nodes as HTML. The page preserves white space in paragraphs, items and cells, so none is added there.</summary>
internal sealed class HtmlWriter(Func<Mention, NamedPerson?> resolve, TextLinks? links)
{
    private const int MaxHangingNumber = 99;
    private const string NewTabAttributes = " target=\"_blank\" rel=\"noopener noreferrer\"";

    // Text with a direction of its own does not set that of the line around it.
    private const string UrlDirection = " dir=\"ltr\"";

    private readonly StringBuilder html = new();
    private bool isInLink;

    private static string CopyButton =>
        $"<button class=\"tool scripted\" data-action=\"copy\"{Label("aria-label", "Copy code")}{Label("title", "Copy")}>" +
        "<svg><use href=\"#i-copy\"/></svg></button>";

    private static string TaskLabel => Label("aria-label", Phrase.WithContext("a task's checkbox", "Done"));

    public static string Write(IReadOnlyList<MarkupNode> sections, Func<Mention, NamedPerson?> resolve, TextLinks? links) =>
        new HtmlWriter(resolve, links).Lines(sections, isOutermost: true).Append('\n').ToString();

    public static string Write(IEnumerable<TextRun> runs) => string.Concat(runs.Select(run =>
    {
        var text = run.IsMatch ? $"<mark>{Escape(run.Text)}</mark>" : Escape(run.Text);
        text = run.IsUrl ? $"<span{UrlDirection}>{text}</span>" : text;
        text = run.IsStruck ? $"<del>{text}</del>" : text;
        return run.IsQuoted ? $"<q>{text}</q>" : text;
    })).Replace("</q><q>", "").Replace($"</span><span{UrlDirection}>", "");

    /// <summary>Writes an unformatted line, with its URLs as links.</summary>
    public static string WithLinks(string line)
    {
        var writer = new HtmlWriter(_ => null, links: null);
        foreach (var node in UrlFinder.Among(line))
            writer.Write(node);
        return writer.html.ToString();
    }

    public static string CustomEmoji(string basePath, string written)
    {
        var url = $"{basePath}/emoji/{Uri.EscapeDataString(written[1..^1])}/picture";
        return $"<picture><source media=\"(prefers-reduced-motion)\"{Attribute("srcset", $"{url}?still=true")}>" +
            $"<img class=\"emoji\"{Attribute("src", url)}{Attribute("alt", written)}{Attribute("title", written)}" +
            " loading=\"lazy\"></picture>";
    }

    // An element takes its direction only from text that has none of its own, so inner paragraphs leave it to the style sheet.
    private StringBuilder Lines(IEnumerable<MarkupNode> sections, bool isOutermost = false)
    {
        foreach (var (i, section) in sections.Index())
        {
            html.Append(i > 0 ? "\n" : "");
            _ = section is Paragraph && isOutermost ? Element("p", Direction(section), section.Children) : Write(section);
        }
        return html;
    }

    private StringBuilder Write(MarkupNode node) => node switch
    {
        Literal literal => html.Append(WithEmoji(WithGroups(Escape(literal.Text)))),
        NamedEmoji emoji => html.Append(emoji.Glyph),
        CodeSpan code => html.Append($"<code>{Escape(code.Code)}</code>"),
        Mention mention when resolve(mention) is { } person => Person(person),
        Mention { Audience: not MentionAudience.Nobody } call =>
            html.Append($"<bdi class=\"mention{(call.IsQuiet ? "" : " audience")}\">@{call.Username}</bdi>"),
        Mention { IsAmbiguous: false } team when links?.Teams.Contains(team.Username.ToLowerInvariant()) == true =>
            html.Append($"<bdi class=\"mention team\">@{team.Username}</bdi>"),
        Mention mention => html.Append(mention.Written),
        Styled styled => Element(styled.Style switch { Style.Bold => "strong", Style.Italic => "em", _ => "del" }, "", styled.Children),
        Hyperlink link => Link(link),
        Paragraph => Element("p", "", node.Children),
        // The page's own headings are h1 and h2. People choose a level for its size, so a screen reader gets one that skips none.
        Heading heading => Element($"h{Math.Min(heading.Level + 2, 6)}", " aria-level=\"2\" dir=\"auto\"", node.Children),
        Checkbox box => html.Append($"<input type=\"checkbox\"{TaskLabel} disabled{(box.IsChecked ? " checked" : "")}>"),
        Divider => html.Append("<hr>"),
        CodeLines code => Code(code),
        Quotation { Tone: not QuoteTone.None and var tone } => Around(Toned(tone), () => Lines(node.Children), "</blockquote>"),
        Quotation => Around("<blockquote dir=\"auto\">", () => Lines(node.Children), "</blockquote>"),
        ItemList list => List(list),
        ListItem { Children: [Paragraph first, ..] } => Element("li", Direction(first), [.. first.Children, .. node.Children.Skip(1)]),
        ListItem => Element("li", " dir=\"auto\"", node.Children),
        Table => Around("<div class=\"table\" tabindex=\"0\" dir=\"auto\"><table>", () => Rows(node.Children), "</table></div>"),
        _ => throw new ArgumentException($"{node.GetType().Name} has no markup of its own.", nameof(node)),
    };

    private static string Direction(MarkupNode paragraph) =>
        $" dir=\"{TextDirection.Of(paragraph.Children.OfType<Literal>().Select(literal => literal.Text))}\"";

    private static string Toned(QuoteTone tone) => $"<blockquote class=\"toned {tone.ToString().ToLowerInvariant()}\" dir=\"auto\">" +
        $"<bdi class=\"sign\" role=\"img\"{Label("aria-label", tone.Name())}{Label("title", tone.Name())}>{tone.Sign()} </bdi>";

    // No name of a group or an emoji has a character that escaping changes.
    private string WithGroups(string escaped) => links is { Groups: [_, ..] groups } && !isInLink
        ? GroupNames.Written().Replace(escaped, name => groups.FirstOrDefault(group => group.Written == name.Value[1..]) is { } group
            ? $"<a class=\"mention group\"{Attribute("href", $"{links.BasePath}/chats/{group.Target}")}><bdi>{name.Value}</bdi></a>"
            : name.Value)
        : escaped;

    private string WithEmoji(string escaped) =>
        links is null ? escaped : Emoji.ReplaceCustom(escaped, links.CustomEmoji, name => CustomEmoji(links.BasePath, name));

    private StringBuilder Link(Hyperlink link)
    {
        isInLink = true;
        var target = links?.PathOf(link.Url) is { } path ? Attribute("href", path) : Attribute("href", link.Url) + NewTabAttributes;
        Element("a", target + Attribute("title", link.Title) + (link.IsBare ? UrlDirection : ""), link.Children);
        isInLink = false;
        return html;
    }

    private StringBuilder Person(NamedPerson person)
    {
        var (name, leads) = links is null || isInLink
            ? ("bdi", "")
            : ("a", $" dir=\"auto\"{Attribute("href", $"{links.BasePath}/people/{person.Id}")}{Attribute("hx-boost", links.CardTarget)}");
        return html.Append($"<{name} class=\"mention\" data-person=\"{person.Id}\"{leads}>@{Escape(person.Name)}</{name}>");
    }

    // What scrolls sideways must be reachable by keyboard.
    private StringBuilder Code(CodeLines lines)
    {
        var (code, done) = (lines.Code, 0);
        html.Append($"<pre><code{Attribute("class", lines.Language is null ? null : $"language-{lines.Language}")} tabindex=\"0\">");
        foreach (var (start, end, kind) in CodeGrammar.Of(lines.Language) is { } grammar ? new CodeLexer(code, grammar).Tokens() : [])
        {
            html.Append(Escape(code[done..start])).Append($"<span class=\"{kind}\">{Escape(code[start..end])}</span>");
            done = end;
        }
        return html.Append($"{Escape(code[done..])}\n</code>{(links is null ? "" : CopyButton)}</pre>");
    }

    private StringBuilder List(ItemList list)
    {
        var inset = list.Start + list.Children.Count - 1 > MaxHangingNumber ? " class=\"inset\"" : "";
        return list.Start is { } start
            ? Around($"<ol start=\"{start}\"{inset}>", () => Lines(list.Children), "</ol>")
            : Around("<ul>", () => Lines(list.Children), "</ul>");
    }

    private void Rows(IReadOnlyList<MarkupNode> rows)
    {
        foreach (var (i, row) in rows.Index())
        {
            html.Append(i == 0 ? "<tr>" : "\n<tr>");
            foreach (var cell in row.Children.Cast<TableCell>())
            {
                var alignment = cell.Alignment == Alignment.Start ? null : cell.Alignment.ToString().ToLowerInvariant();
                Element(i == 0 && cell.Children.Count > 0 ? "th" : "td", Attribute("class", alignment), cell.Children);
            }
            html.Append("</tr>");
        }
    }

    private StringBuilder Element(string name, string attributes, IEnumerable<MarkupNode> children)
    {
        html.Append($"<{name}{attributes}>");
        foreach (var part in children)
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

    private static string Label(string name, Phrase text) => Attribute(name, text.ToString());

    private static string Escape(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");
}
