using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.Pages.Threads;

internal sealed class ThreadsModel(FollowedThreads threads, ChatDirectory directory) : SitePage
{
    public PagedList<FollowedThread> Threads { get; private set; } = null!;

    public Dictionary<ChatId, string> Titles { get; private set; } = [];

    public async Task OnGet() => (Threads, Titles) = (await threads.Of(Me.Id, Request.PageNumber()), await directory.Titles(Me.Id));
}
