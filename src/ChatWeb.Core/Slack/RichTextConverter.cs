using System.Text.RegularExpressions;
using ChatWeb.Core.Markup;
using static ChatWeb.Core.Slack.MarkdownBuilder;

namespace ChatWeb.Core.Slack;

/// <summary>Turns a <c>rich_text</c> block, which is what Slack's own composer writes, into Markdown.</summary>
internal sealed partial class RichTextConverter(SlackConversion conversion)
{
    public string Convert(LooseJson block)
    {
        List<string> sections = [];
        var (lists, areQuoted) = (new MarkdownListBuilder(), false);
        void EndLists()
        {
            sections.Add(areQuoted && lists.Text != "" ? Quote(lists.Text) : lists.Text);
            lists = new();
        }
        foreach (var element in block["elements"].Items)
        {
            var (isList, isQuoted) = (element["type"].Text == "rich_text_list", element["border"].Number > 0);
            if (!isList || isQuoted != areQuoted)
                EndLists();
            areQuoted = isQuoted;
            if (isList)
                lists.Add(element["indent"].Number ?? 0, element["style"].Text == "ordered", element["offset"].Number, Items(element));
            else
                sections.Add(Section(element));
        }
        EndLists();
        return Blocks(sections);
    }

    /// <summary>For a cell of a table, which can hold lines but no sections.</summary>
    public string Lines(LooseJson block) => string.Join('\n', block["elements"].Items.SelectMany(element =>
        element["type"].Text == "rich_text_list"
            ? element["elements"].Items.Select(item => $"• {Line(item)}")
            : [Line(element).Trim('\n')]));

    private List<string> Items(LooseJson list) =>
        [.. list["elements"].Items.TakeWhile(_ => !conversion.IsTruncated).Select(item => Paragraph(Line(item)))];

    private string Section(LooseJson element) => element["type"].Text switch
    {
        _ when conversion.IsTruncated => "",
        "rich_text_preformatted" => Fence(string.Concat(element["elements"].Items.Select(Words)), element["language"].Text),
        "rich_text_quote" => Quote(Paragraph(Line(element))),
        _ => Paragraph(Line(element)),
    };

    private string Line(LooseJson section)
    {
        var (parts, wasName) = (new List<StyledPart>(), false);
        foreach (var piece in section["elements"].Items.TakeWhile(_ => !conversion.IsTruncated))
        {
            var (source, style, isName) = (Piece(piece), piece["style"], piece["type"].Text is "user" or "channel" or "broadcast");
            if (source == "")
                continue;
            // A name must not run together with the word before or after it, nor code with code.
            var last = parts.LastOrDefault()?.Source[^1] ?? ' ';
            if ((isName && char.IsAsciiLetterOrDigit(last)) || (wasName && RunsOn().IsMatch(source)) || (last, source[0]) is ('`', '`'))
                source = MarkdownStyles.Joiner + source;
            parts.Add(new(source, style["bold"].IsTrue, style["italic"].IsTrue, style["strike"].IsTrue));
            wasName = isName;
        }
        return MarkdownStyles.Of(parts);
    }

    private string Piece(LooseJson piece) => piece["type"].Text switch
    {
        "user" => conversion.Person(piece["user_id"].Raw),
        "channel" => conversion.Channel(piece["channel_id"].Raw),
        "emoji" => Escape(Words(piece)),
        var type when piece["url"].Text is { } url =>
            conversion.Link(url, type == "date" || piece["text"].Text is not null ? Words(piece) : null),
        _ when piece["style"]["code"].IsTrue => string.Join('\n', Words(piece).Split('\n').Select(line => line == "" ? "" : Code(line))),
        _ => Escape(Words(piece)),
    };

    private string Words(LooseJson piece) => piece["type"].Text switch
    {
        "user" => conversion.NameOfPerson(piece["user_id"].Raw),
        "channel" => conversion.NameOfChannel(piece["channel_id"].Raw),
        "usergroup" => $"@{conversion.Labels.GetValueOrDefault(piece["usergroup_id"].Raw, piece["usergroup_id"].Raw)}",
        "broadcast" => $"@{piece["range"].Raw}",
        "date" => piece["fallback"].Text ?? MrkdwnConverter.Date(piece["timestamp"].Raw),
        "emoji" => Emoji.Named($"{piece["name"].Raw}::skin-tone-{piece["skin_tone"].Raw}") ?? $":{piece["name"].Raw}:",
        "color" => piece["value"].Raw,
        _ when piece["text"].Exists => conversion.Take(piece["text"]),
        _ when piece["url"].Exists => conversion.Take(piece["url"]),
        _ => conversion.RecordLoss(SlackLosses.UnknownParts),
    };

    [GeneratedRegex(@"^[._-]*[\p{L}\p{N}]")]
    private static partial Regex RunsOn();
}
