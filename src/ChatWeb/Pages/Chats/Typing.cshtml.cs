using ChatWeb.Access;
using ChatWeb.Core;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

[InBackground]
internal sealed class TypingModel(Announcer announcer) : SitePage
{
    [RouteKind(RouteKind.Typing)]
    public IActionResult OnPost()
    {
        announcer.Announce(new Typing(Visit.Chat, Me.Id, Me.Name));
        return new NoContentResult();
    }
}
