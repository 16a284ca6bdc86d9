using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Pages.Chats.Messages;
using ChatWeb.Pages.Inbox;
using Htmx;

namespace ChatWeb.Pages.Chats;

[OutputCached<ChatPagePolicy>]
[AllowNonMemberReads]
internal sealed class ChatModel(AccessCache access, ChatDirectory directory, PageTimeline pageTimeline, RenderedRowCache rows) : SitePage
{
    public ChatPane Pane { get; private set; } = null!;

    public async Task OnGet()
    {
        var (chat, query) = (await access.Chat(Request), WindowQuery.Of(Request) with { Thread = null });
        Pane = new(chat, await directory.Heading(Me.Id, chat.Id), query.IsShared ? null : await query.Read(pageTimeline, chat))
        {
            Row = query.IsShared || Request.IsHtmx() ? null : await rows.Find(Current, chat),
            StartsAtUnread = HttpContext.Items[nameof(ChatPane.StartsAtUnread)] is true,
        };
    }
}
