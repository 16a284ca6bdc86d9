using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Messages;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Messages;
using ChatWeb.Pages.Inbox;
using Htmx;

namespace ChatWeb.Pages.Chats;

[OutputCached<ChatPagePolicy>]
[AllowNonMemberReads]
internal sealed class ChatModel(
    AccessCache access, ChatDirectory directory, PageTimeline pageTimeline, RenderedRowCache rows, ReadMarks marks) : SitePage
{
    public ChatPane Pane { get; private set; } = null!;

    public async Task OnGet()
    {
        var (chat, query) = (await access.Chat(Request), WindowQuery.Of(Request) with { Thread = null });
        var isFrame = query.IsShared && !Request.IsTextBrowser();
        var row = isFrame || Request.IsHtmx() ? null : await rows.Find(Current, chat);
        var window = isFrame ? null : await (query == default ? new(Unread: row?.FirstUnread) : query).Read(pageTimeline, chat);
        Pane = new(chat, await directory.Heading(Me.Id, chat.Id), window)
        {
            Row = row,
            StartsAtUnread = HttpContext.Items[nameof(ChatPane.StartsAtUnread)] is true,
        };
        if (window is not null && Request.ReadsByItself())
            await marks.Read(Me.Id, chat.Id, window.Shown);
    }
}
