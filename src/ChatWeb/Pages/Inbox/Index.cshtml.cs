using ChatWeb.Access;
using ChatWeb.Caching;

namespace ChatWeb.Pages.Inbox;

[OutputCached<InboxPolicy>]
internal sealed class InboxModel(AccessCache access, RenderedRowCache rows) : SitePage
{
    public ILookup<bool, string> RowsByFolded { get; private set; } = null!;

    public async Task OnGet() => RowsByFolded = await rows.Of(Current, await access.Chats(Current.Viewer.Memberships.Keys));
}
