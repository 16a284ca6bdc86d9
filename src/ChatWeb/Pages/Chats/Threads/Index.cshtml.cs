using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Messages;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Messages;

namespace ChatWeb.Pages.Chats.Threads;

[AllowNonMemberReads]
internal sealed class ThreadModel(
    AccessCache access, ChatDirectory directory, Timeline timeline, PageTimeline pageTimeline, FollowedThreads threads, ReadMarks marks)
    : MessagePage
{
    public ChatPane Pane { get; private set; } = null!;

    public async Task OnGet()
    {
        // A draft or an unsent reply may still wait in a thread that has expired.
        var root = (await timeline.GetUnlessExpired(Current.Chat, Id))?.Root ?? Id;
        var (chat, mark, query) = (await access.Chat(Request), await threads.MarkOf(Me.Id, root), WindowQuery.Of(Request));
        var window = await (query with { Thread = root, Unread = query == default ? mark.FirstUnread : null }).Read(pageTimeline, chat);
        Pane = new(chat, await directory.Heading(Me.Id, chat.Id, counts: false), window, mark);
        if (Request.ReadsByItself())
            await marks.ReadThread(Me.Id, chat.Id, root, window.Shown);
    }
}
