using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;
using static ChatWeb.Core.Slack.MarkdownBuilder;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>Turns the cards in a post's props into quotations. They have the fields of Slack's attachments, but hold Markdown.</summary>
internal sealed partial class MattermostCards(MattermostText text)
{
    public List<Countable> Omissions { get; } = [];

    public string Of(LooseJson card)
    {
        Omissions.AddRange(card["actions"].Items.Select(_ => SlackLosses.Controls));
        var pretext = Markdown(card["pretext"]);
        var body = Blocks(
        [
            Linked(card["author_name"], card["author_link"]),
            Styled(Linked(card["title"], card["title_link"]), "**"),
            Markdown(card["text"]),
            .. card["fields"].Items.Select(field => $"{Styled(Linked(field["title"]), "**")}\n{Markdown(field["value"])}".Trim('\n')),
            card["image_url"].Text is { } image ? Link(image, null) : null,
        ]);
        body = Blocks(body == "" && pretext == "" ? Markdown(card["fallback"]) : body, Markdown(card["footer"]));
        var tone = SlackColours.ToneOf(card["color"].Text);
        return Blocks(pretext, body == "" ? null : Quote(tone == QuoteTone.None ? body : $"{tone.Mark()}\n{body}"));
    }

    private string Markdown(LooseJson value) =>
        text.Convert(SlackLink().Replace(value.Raw, link => Link(link.Groups["url"].Value, link.Groups["label"].Value)));

    /// <summary>A title without a URL may hold links of its own.</summary>
    private string Linked(LooseJson words, LooseJson url = default) => words.Text is not { } label ? ""
        : url.Text is { } address ? Link(address.Trim(), UserInput.OneLine(text.Convert(label)))
        : Paragraph(UserInput.OneLine(Markdown(words)));

    [GeneratedRegex(@"<(?<url>(?:https?|mailto):[^|<>\s]+)\|(?<label>[^<>\n]+)>")]
    private static partial Regex SlackLink();
}
