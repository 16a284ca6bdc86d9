using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using static ChatWeb.Core.Slack.MarkdownBuilder;

namespace ChatWeb.Core.Slack;

/// <summary>All that a Slack message shows (text, blocks, attachments and files) as one piece of Markdown.</summary>
internal sealed class SlackMessageConverter(SlackConversion conversion)
{
    public const int MaxParts = 10_000;

    private readonly MrkdwnConverter mrkdwn = new(conversion);
    private readonly BlockKitConverter blocks = new(conversion);

    /// <summary>Old exports have a single "file" in place of "files".</summary>
    public static IEnumerable<LooseJson> FilesOf(LooseJson message) =>
        message["files"].Items.DefaultIfEmpty(message["file"]).Where(file => file.IsObject);

    /// <summary>A canvas, a list, a post or a snippet has no file name of its own, so Slack gives it a placeholder.</summary>
    public static string? NameOf(LooseJson file) =>
        file["mode"].Raw is "quip" or "canvas" or "list" or "space" or "post" or "docs" || file["name"].Raw is "Untitled" or "-" or "-.txt"
            ? file["title"].Or(file["name"]).Text
            : file["name"].Or(file["title"]).Text;

    /// <summary>Empty blocks have no characters, so the length limit alone does not bound the work.</summary>
    public static bool HasTooManyParts(LooseJson message) =>
        message["blocks"].CountItems() + message["attachments"].CountItems() + message["files"].CountItems() > MaxParts;

    /// <param name="attached">The ids of the files that are stored with the message, and so need no naming.</param>
    public string Of(LooseJson message, IReadOnlyCollection<string>? attached = null)
    {
        if (HasTooManyParts(message))
            throw Refusal.TooLarge(Phrase.Verbatim($"A message can have at most {MaxParts:N0} blocks, attachments and parts of those."));
        mrkdwn.CollectLabels(message["text"].Raw);
        // Beside blocks, text is only the fallback for notifications.
        var body = Blocks(blocks.Convert(message["blocks"]), blocks.Markdown(message["markdown_text"]));
        if (body.Length == 0)
            body = message["mrkdwn"].IsFalse ? Paragraph(mrkdwn.Plain(message["text"])) : mrkdwn.Convert(message["text"]);
        var comment = message["comment"]["comment"].Or(message["file"]["initial_comment"]["comment"]);
        conversion.Body = Blocks(body, message["text"].Raw.Contains(comment.Raw) ? null : mrkdwn.Convert(comment)).Trim('\n');
        var content = Blocks([
            conversion.Body,
            .. message["attachments"].ItemsOrEncoded.TakeWhile(_ => !conversion.IsTruncated).Select(attachment =>
                body.Length > 0 && IsLinkPreview(attachment) ? conversion.RecordLoss(SlackLosses.LinkPreviews) : Attachment(attachment)),
            .. FilesOf(message).Select(file => File(file, attached?.Contains(file["id"].Raw) == true)),
        ]).Trim('\n');
        return conversion.IsTruncated
            ? Blocks(content, $"*(Cut here: the message had over {conversion.MaxLength:N0} characters.)*")
            : content;
    }

    // A link preview can be dropped, because the page still exists. A shared message cannot, because its URL leads to Slack.
    private static bool IsLinkPreview(LooseJson attachment) => (attachment["from_url"].Exists || attachment["original_url"].Exists)
        && !attachment["is_share"].IsTrue && !attachment["is_msg_unfurl"].IsTrue;

    private string Attachment(LooseJson attachment)
    {
        var pretext = mrkdwn.Convert(attachment["pretext"]);
        mrkdwn.CollectLabels(attachment["text"].Raw);
        var body = Blocks([
            blocks.Linked(attachment["author_name"].Or(attachment["author_subname"]), attachment["author_link"]),
            blocks.Heading(attachment["title"], attachment["title_link"]),
            Blocks(attachment["message_blocks"].Items.Select(linked => blocks.Convert(linked["message"]["blocks"]))) is [_, ..] written
                ? written
                : mrkdwn.Convert(attachment["text"]),
            .. attachment["fields"].Items.Select(field => Field(blocks.Heading(field["title"]), mrkdwn.Convert(field["value"]))),
            blocks.Convert(attachment["blocks"]),
            attachment["image_url"].Text is { } image ? conversion.Link(image, null) : null,
            blocks.Row(attachment["actions"].Items),
            .. FilesOf(attachment).Select(file => File(file, isAttached: false)),
        ]);
        if (body.Length == 0 && pretext.Length == 0)
            body = mrkdwn.Convert(attachment["fallback"]);
        body = Blocks(body, mrkdwn.Convert(attachment["footer"]));
        var tone = SlackColours.ToneOf(attachment["color"].Text);
        if (body.Length == 0 || tone == QuoteTone.None)
            return Blocks(pretext, body.Length > 0 ? Quote(body) : null);
        conversion.Format = TextFormat.Extended;
        return Blocks(pretext, Quote($"{tone.Mark()}\n{body}"));
    }

    private static string Field(string title, string value) => $"{title}\n{value}".Trim('\n');

    private string File(LooseJson file, bool isAttached)
    {
        var name = NameOf(file) ?? "A file that Slack no longer holds";
        if (file["plain_text"].Or(file["preview_plain_text"]) is { Text: not null } mail)
            return Quote(Blocks(Mail(file), Paragraph(Escape(conversion.Take(mail)))));
        if (isAttached)
            return "";
        if (file["external_url"].Or(file["is_external"].IsTrue ? file["url_private"] : default).Text is { } address)
            return $"📎 {conversion.Link(address, name)}";
        if (file["mode"].Text != "snippet" || file["preview"].Text is null)
            return conversion.RecordLoss(SlackLosses.MissingFiles) + $"📎 {Escape(name)}";
        if (file["preview_is_truncated"].IsTrue || file["lines_more"].Number > 0)
            conversion.RecordLoss(SlackLosses.SnippetEnds);
        return Blocks($"📎 {Escape(name)}", Fence(conversion.Take(file["preview"]), file["filetype"].Text));
    }

    private string Mail(LooseJson file)
    {
        foreach (var _ in file["attachments"].Items)
            conversion.RecordLoss(SlackLosses.MailAttachments);
        var senders = string.Join(", ", file["from"].Items.Select(sender => sender["original"].Or(sender["address"]).Raw));
        return Field($"✉️ {blocks.Heading(file["subject"].Or(file["name"]))}", senders == "" ? "" : Escape($"From {senders}"));
    }
}
