using ChatWeb.Access;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Teams;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Messages;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>Shows a draft as it would look once sent. It stores nothing.</summary>
[BackgroundRequest]
internal sealed class DraftPreviewModel(
    Mentions mentions, GroupLinks groupLinks, CustomEmojis customEmojis, TeamDirectory teams, SiteLinks siteLinks) : SitePage
{
    public string Typed { get; private set; } = "";

    public string TextHtml { get; private set; } = "";

    /// <summary>The id of the box whose text it follows.</summary>
    public string Box => Request.Query["box"] == "thread-box" ? "thread-box" : "box";

    public async Task OnPost()
    {
        Typed = UserInput.Message(Request.Field("content"), mayBeEmpty: true);
        var text = new MessageText(Typed, TextFormat.Composer);
        var links = await siteLinks.ForAnyText() with
        {
            Groups = await groupLinks.In(text, Me.Id),
            CustomEmoji = await customEmojis.In(text),
            Teams = await teams.Among(Me, text.Usernames),
        };
        TextHtml = text.Html(await mentions.Named(Current.Chat, text), links);
    }
}
