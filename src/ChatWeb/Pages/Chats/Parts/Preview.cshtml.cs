using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Previews;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Parts;

/// <summary>One of a message's link previews: its picture, or its removal.</summary>
[AllowNonMemberReads]
internal sealed class PreviewModel(LinkPreviews previews, Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnGet(int n) => await Respond(
        Downloads.Small(
            HttpContext, await previews.Picture(Current.Chat, Id, n) ?? throw Refusal.NotFound("This preview has no picture.")));

    public async Task<IActionResult> OnPost(int n)
    {
        await previews.Remove(Me, Current.Chat, Id, n);
        return Respond(await timeline.Get(Current.Chat, Id));
    }
}
