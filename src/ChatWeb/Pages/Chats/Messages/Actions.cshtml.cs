using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class ActionsModel(Timeline timeline, AccessCache access) : MessagePage
{
    public Message Message { get; private set; } = null!;

    public Stamp Head { get; private set; }

    public async Task OnGet() => (Message, Head) = (await timeline.Get(Visit.Chat, Id), (await access.Chat(Request)).Head);
}
