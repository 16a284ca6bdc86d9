using ChatWeb.Access;
using ChatWeb.Core.Keeping;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats;

[AllowNonMemberReads]
internal sealed class PinsModel(PinnedMessages pins) : SitePage
{
    public List<Message> Pinned { get; private set; } = [];

    public async Task OnGet() => Pinned = await pins.In(Current.Chat);
}
