using ChatWeb.Core.Markup;
using static ChatWeb.Core.Slack.MarkdownBuilder;

namespace ChatWeb.Core.Slack;

/// <summary>Turns Block Kit into Markdown.</summary>
internal sealed class BlockKitConverter(SlackConversion conversion)
{
    private readonly MrkdwnConverter mrkdwn = new(conversion);
    private readonly RichTextConverter richText = new(conversion);

    public string Convert(LooseJson blocks) => Blocks(blocks.ItemsOrEncoded.TakeWhile(_ => !conversion.IsTruncated).Select(Block));

    public string Heading(LooseJson title, LooseJson url = default) => Styled(Linked(title, url), "**");

    /// <summary>Text that is a link, if there is a URL.</summary>
    public string Linked(LooseJson words, LooseJson url) => words.Text is null || conversion.IsTruncated
        ? ""
        : url.Text is { } address ? conversion.Link(address.Trim(), mrkdwn.Label(words)) : Paragraph(mrkdwn.Unstyled(words));

    public string Row(IEnumerable<LooseJson> elements) => string.Join(" · ", elements.Select(Element).Where(each => each.Length > 0));

    /// <summary>For what is Markdown already.</summary>
    public string Markdown(LooseJson text)
    {
        var markdown = conversion.Take(text);
        if (markdown.Contains('|'))
            conversion.Format = TextFormat.Extended;
        return markdown;
    }

    private static LooseJson WordsOf(LooseJson text) => text.IsObject ? text["text"] : text;

    private string Block(LooseJson block) => block["type"].Text switch
    {
        "header" => Heading(WordsOf(block["text"])),
        "divider" => "---",
        "markdown" => Markdown(block["text"]),
        "context" or "actions" => Row(block["elements"].Items),
        "image" => Blocks(Heading(WordsOf(block["title"])), Element(block)),
        "video" => Blocks(Video(block), Element(block["description"])),
        "table" => Table(block),
        "rich_text" => richText.Convert(block),
        "input" => conversion.RecordLoss(SlackLosses.Controls),
        _ when !block["text"].Exists && !block["fields"].Exists => conversion.RecordLoss(SlackLosses.UnknownParts),
        _ => Blocks([Element(block["text"]), .. block["fields"].Items.Select(Element), Accessory(block["accessory"])]),
    };

    private string Accessory(LooseJson element) => element["url"].Exists || element["image_url"].Exists
        ? Element(element)
        : element.Exists ? conversion.RecordLoss(SlackLosses.Controls) : "";

    private string Element(LooseJson element) => element["type"].Text switch
    {
        _ when !element.Exists || conversion.IsTruncated => "",
        _ when !element.IsObject => mrkdwn.Convert(element),
        "mrkdwn" => mrkdwn.Convert(element["text"]),
        "image" => conversion.Link(element["image_url"].Text ?? element["slack_file"]["url"].Raw, mrkdwn.Label(element["alt_text"])),
        "button" => (element["url"].Exists ? "" : conversion.RecordLoss(SlackLosses.Controls))
            + Linked(WordsOf(element["text"]), element["url"]),
        _ when element["text"].Text is not null => Paragraph(mrkdwn.Plain(element["text"])),
        _ => element["text"].Raw == "" && element["type"].Text == "plain_text" ? "" : conversion.RecordLoss(SlackLosses.Controls),
    };

    private string Video(LooseJson video) => "🎬 " + conversion.Link(
        video["title_url"].Text ?? video["video_url"].Raw, mrkdwn.Label(WordsOf(video["title"])) ?? mrkdwn.Label(video["alt_text"]));

    private string Table(LooseJson table)
    {
        var rows = table["rows"].Items.TakeWhile(_ => !conversion.IsTruncated).Select(row => row.Items.Select(Cell).ToList()).ToList();
        if (!rows.Exists(row => row.Count > 0))
            return "";
        conversion.Format = TextFormat.Extended;
        var aligns = table["column_settings"].Items.Select(column => column["align"].Text).ToList();
        return MarkdownBuilder.Table(rows, column => aligns.ElementAtOrDefault(column) switch
        {
            "center" => Alignment.Center,
            "right" => Alignment.End,
            _ => Alignment.Start,
        });
    }

    private string Cell(LooseJson cell) =>
        cell["type"].Text == "rich_text"
            ? richText.Lines(cell)
            : Escape(conversion.Take(cell["text"].Exists ? cell["text"] : cell["value"]));
}
