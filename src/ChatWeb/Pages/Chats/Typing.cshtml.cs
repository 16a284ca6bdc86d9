using ChatWeb.Access;
using ChatWeb.Core;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

[BackgroundRequest]
internal sealed class TypingModel(EventBus bus) : SitePage
{
    [RouteKind(RouteKind.Typing)]
    public IActionResult OnPost()
    {
        bus.Publish(new PersonTyping(Current.Chat, Me.Id, Me.Name));
        return new NoContentResult();
    }
}
