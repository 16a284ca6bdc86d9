using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Sharing;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Sharing;

/// <summary>Quotes the links of a message, after the warning that its writer was shown.</summary>
internal sealed class QuoteModel(MessageSharing sharing, Timeline timeline) : MessagePage
{
    [RouteKind(RouteKind.Edit)]
    public async Task<IActionResult> OnPost()
    {
        await sharing.QuoteLinks(Me, await timeline.Get(Current.Chat, Id), Request.AbsoluteUrl(""));
        return Respond(await timeline.Get(Current.Chat, Id));
    }
}
