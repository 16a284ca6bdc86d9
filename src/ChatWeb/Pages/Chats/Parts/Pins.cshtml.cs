using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Pins;

namespace ChatWeb.Pages.Chats.Parts;

[AllowNonMemberReads]
internal sealed class PinsModel(PinnedMessages pins) : SitePage
{
    public List<Message> Pinned { get; private set; } = [];

    public async Task OnGet() => Pinned = await pins.In(Current.Chat);
}
