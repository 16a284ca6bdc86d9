using ChatWeb.Access;
using ChatWeb.Core.Events;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Composer;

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
