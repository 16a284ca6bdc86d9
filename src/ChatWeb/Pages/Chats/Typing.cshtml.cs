using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

[InBackground]
internal sealed class TypingModel(Announcer announcer, RateLimiter rate) : SitePage
{
    public IActionResult OnPost()
    {
        rate.Take(Me.Id, RateLimit.Typing);
        announcer.Announce(new Typing(Visit.Chat, Me.Id, Me.Name));
        return new NoContentResult();
    }
}
