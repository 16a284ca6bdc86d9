using static ChatWeb.Core.Slack.MarkdownSource;

namespace ChatWeb.Core.Slack;

/// <summary>All that a Slack message shows (text, blocks, attachments and files) as one piece of Markdown.</summary>
internal sealed class SlackContent(Mrkdwn mrkdwn)
{
    /// <param name="attached">The ids of the files that are stored with the message, and so need no naming.</param>
    public string Of(LooseJson message, params string[] attached)
    {
        // Beside layout blocks, text is only the fallback for notifications. Beside rich text, it says the same.
        var hasLayout = message["blocks"].Items.Any(block => block["type"].Text != "rich_text");
        var body = hasLayout || string.IsNullOrWhiteSpace(message["text"].Text) ? AllBlocks(message) : "";
        if (body.Length == 0)
            body = message["mrkdwn"].IsFalse ? Paragraph(Mrkdwn.Unformatted(message["text"].Text)) : mrkdwn.Convert(message["text"].Text);

        var comment = message["comment"]["comment"].Text ?? message["file"]["initial_comment"]["comment"].Text;
        var files = message["files"].Items.Append(message["file"])
            .Where(file => file.IsObject && !attached.Contains(file["id"].Raw));
        return Blocks([
            body,
            comment is null || message["text"].Raw.Contains(comment) ? null : mrkdwn.Convert(comment),
            .. message["attachments"].Items.Where(attachment => body.Length == 0 || !IsLinkPreview(attachment)).Select(Attachment),
            .. files.Select(file => $"📎 {Text(file["name"].Text ?? file["title"].Text ?? "A file that Slack no longer holds")}"),
        ]).Trim('\n');
    }

    // A preview repeats a page that the text links to. It is not something that the author wrote.
    private static bool IsLinkPreview(LooseJson attachment) =>
        (attachment["from_url"].Exists || attachment["original_url"].Exists) && !attachment["is_share"].IsTrue;

    private string Attachment(LooseJson attachment)
    {
        var body = Blocks([
            Paragraph(Mrkdwn.Unformatted(attachment["author_name"].Text)),
            Heading(attachment["title"].Text, attachment["title_link"].Text),
            mrkdwn.Convert(attachment["text"].Text),
            .. attachment["fields"].Items.Select(
                field => string.Join('\n', Heading(field["title"].Text), mrkdwn.Convert(field["value"].Text)).Trim('\n')),
            AllBlocks(attachment),
            attachment["image_url"].Text is { } image ? Link(image, null) : null,
            .. attachment["actions"].Items.Select(Element),
        ]);
        var pretext = mrkdwn.Convert(attachment["pretext"].Text);
        if (body.Length == 0 && pretext.Length == 0)
            body = mrkdwn.Convert(attachment["fallback"].Text);
        body = Blocks(body, mrkdwn.Convert(attachment["footer"].Text));
        return Blocks(pretext, body.Length > 0 ? Quote(body) : null);
    }

    private static string Heading(string? title, string? url = null) => title is null
        ? ""
        : Styled(url is null ? Mrkdwn.Unformatted(title) : Link(url, Mrkdwn.Decode(title)), "**");

    private string AllBlocks(LooseJson holder) => Blocks(holder["blocks"].Items.Select(Block));

    private string Block(LooseJson block) => block["type"].Text switch
    {
        "header" => Heading(block["text"]["text"].Text),
        "divider" => "---",
        "markdown" => block["text"].Raw,
        "context" or "actions" => string.Join(" · ", block["elements"].Items.Select(Element).Where(each => each.Length > 0)),
        "image" => Element(block),
        "rich_text" => Blocks(block["elements"].Items.Select(RichBlock)),
        _ => Blocks([
            Element(block["text"]),
            .. block["fields"].Items.Select(Element),
            block["accessory"]["url"].Exists ? Element(block["accessory"]) : null]),
    };

    private string Element(LooseJson element) => element["type"].Text switch
    {
        "mrkdwn" => mrkdwn.Convert(element["text"].Text),
        "image" => Link(element["image_url"].Raw, element["alt_text"].Text),
        "button" => Link(element["url"].Raw, element["text"]["text"].Text ?? element["text"].Text),
        _ => Paragraph(Mrkdwn.Unformatted(element["text"].Text)),
    };

    private string RichBlock(LooseJson block) => block["type"].Text switch
    {
        "rich_text_preformatted" =>
            Fence(string.Concat(block["elements"].Items.Select(each => each["text"].Exists ? each["text"].Raw : each["url"].Raw))),
        "rich_text_quote" => Quote(RichLine(block)),
        "rich_text_list" => string.Join(
            '\n',
            block["elements"].Items.Select((item, i) => $"{(block["style"].Text == "ordered" ? $"{i + 1}." : "-")} {RichLine(item)}")),
        _ => RichLine(block),
    };

    private string RichLine(LooseJson section) => Paragraph(string.Concat(section["elements"].Items.Select(RichPiece)));

    private string RichPiece(LooseJson piece)
    {
        var style = piece["style"];
        var inline = piece["type"].Text switch
        {
            "link" => Link(piece["url"].Raw, piece["text"].Text),
            "user" => mrkdwn.Person(piece["user_id"].Raw),
            "channel" => mrkdwn.Channel(piece["channel_id"].Raw),
            "usergroup" => Text($"@{piece["usergroup_id"].Raw}"),
            "broadcast" => Text($"@{piece["range"].Raw}"),
            "date" => mrkdwn.Convert(piece["fallback"].Text ?? $"<!date^{piece["timestamp"].Raw}>"),
            "emoji" => Mrkdwn.Unformatted($":{piece["name"].Raw}:{(piece["skin_tone"].Text is { } tone ? $":skin-tone-{tone}:" : "")}"),
            _ => style["code"].IsTrue ? Code(piece["text"].Raw) : Text(piece["text"].Raw),
        };
        return new[] { (Name: "italic", Mark: "*"), (Name: "bold", Mark: "**"), (Name: "strike", Mark: "~~") }
            .Where(each => style[each.Name].IsTrue)
            .Aggregate(inline, (styled, each) => Styled(styled, each.Mark));
    }
}
