using ChatWeb.Access;
using ChatWeb.Caching;

namespace ChatWeb.Pages.Inbox;

[OutputCached<InboxPolicy>]
internal sealed class InboxModel(AccessCache access, RenderedRowCache rows) : SitePage
{
    public string[] Rows { get; private set; } = [];

    public async Task OnGet() => Rows = await rows.Of(Visit, await access.Chats(Visit.Viewer.Memberships.Keys));
}
