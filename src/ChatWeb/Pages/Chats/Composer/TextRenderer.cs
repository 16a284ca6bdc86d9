using ChatWeb.Core.Accounts;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Teams;
using ChatWeb.Pages.Chats.Messages;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>Renders a text that is no message, such as a draft or a bot's answer, as if it were one.</summary>
internal sealed class TextRenderer(
    Mentions mentions, GroupLinks groupLinks, CustomEmojis customEmojis, TeamDirectory teams, SiteLinks siteLinks)
{
    public async Task<string> Html(MessageText text, ChatId chat, Person reader)
    {
        var links = await siteLinks.ForAnyText() with
        {
            Groups = await groupLinks.In(text, reader.Id),
            CustomEmoji = await customEmojis.In(text),
            Teams = await teams.Among(reader, text.Usernames),
        };
        return text.Html(await mentions.Named(chat, text), links);
    }
}
