using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats;

internal sealed class ThreadModel(AccessCache access, ChatDirectory directory, Timeline timeline) : SitePage
{
    public ChatPane Pane { get; private set; } = null!;

    public async Task OnGet(long id)
    {
        var message = await timeline.Get(Visit.Chat, new MessageId(id));
        var (chat, root) = (await access.Chat(Request), message.ThreadId ?? message.Id);
        Pane = new(chat, await directory.Heading(Me.Id, chat.Id), await timeline.Thread(chat, root), root);
    }
}
