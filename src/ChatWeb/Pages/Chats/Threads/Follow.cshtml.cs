using ChatWeb.Core.Messages;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Threads;

internal sealed class FollowModel(FollowedThreads threads, Timeline timeline) : MessagePage
{
    public bool Follows { get; private set; }

    public async Task OnGet() => Follows = (await threads.MarkOf(Me.Id, Id)).Follows;

    public async Task<IActionResult> OnPost(bool on)
    {
        await threads.SetFollowing(Me.Id, await timeline.Get(Current.Chat, Id), Follows = on);
        return IsFromOpenChat ? Page() : SeeOther($"/chats/{Current.Chat}/threads/{Id}");
    }
}
