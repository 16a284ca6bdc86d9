using ChatWeb.Access;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Hosting;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>Gives a message's text its links to the rest of the site.</summary>
internal sealed class SiteLinks(BasePath basePath, PublicUrl publicUrl, AccessCache access)
{
    public async ValueTask<TextLinks> ForAnyText() => new($"{basePath}", publicUrl.Of(await access.Installation()), HxTargets.ToDialog);

    public async ValueTask<TextLinks> For(Message message) =>
        await ForAnyText() with { CustomEmoji = message.CustomEmoji, Groups = message.Groups, Teams = message.Teams };
}
