using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using ChatWeb.Pages.CatchUp;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Threads;

/// <summary>The threads with new replies, as the catch-up page shows them, and then a list of the others.</summary>
internal sealed class ThreadsModel(RunLists lists, FollowedThreads threads, ChatDirectory directory) : SitePage
{
    public RunList Runs { get; private set; } = null!;

    public PagedList<Message> Threads { get; private set; } = null!;

    public Dictionary<ChatId, string> Titles { get; private set; } = [];

    public async Task<IActionResult> OnGet()
    {
        if (await lists.Load(Request, "/threads", onlyThreads: true) is not { } runs)
            return new NoContentResult();
        var above = runs.Items.Select(item => item.Run.Thread).Concat(runs.Waiting.Select(each => each.Thread)).OfType<MessageId>();
        Threads = await threads.Of(Me.Id, above, Request.PageNumber());
        (Runs, Titles) = (runs with { Page = Threads.Page }, await directory.Titles(Me.Id));
        return Runs.LastingUrl(Request) is { } url ? SeeOther(url) : Page();
    }
}
