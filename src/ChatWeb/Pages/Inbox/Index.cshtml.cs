using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Pages.Inbox;

[OutputCached<InboxPolicy>]
internal sealed class InboxModel(AccessCache access, RenderedRowCache rows, ChatListLayouts layouts, MemoryTier memory) : SitePage
{
    private const int BytesInLayout = 4000;

    private static readonly TimeSpan LayoutLifetime = TimeSpan.FromMinutes(10);

    public ChatListLayout Arrangement { get; private set; } = ChatListLayout.Default;

    /// <summary>In order, by the key of their part.</summary>
    public ILookup<string, RenderedRow> Rows { get; private set; } = null!;

    public async Task OnGet()
    {
        if (Me.ListRevision > 0)
            Arrangement = await CachedLayout(new(Current.Installation.Epoch, Me.Id, Me.ListRevision));
        Rows = Arrangement.Sort(await rows.Of(Current, await access.Chats(Current.Viewer.Memberships.Keys)), each => each.Row)
            .ToLookup(each => Arrangement.PartOf(each.Row));
    }

    // The list is rendered again for every message, and its layout seldom changes.
    private async ValueTask<ChatListLayout> CachedLayout(LayoutKey key)
    {
        if (memory.Get<ChatListLayout>(key) is not { } layout)
            memory.Set(key, layout = await layouts.Of(key.Person), BytesInLayout, LayoutLifetime);
        return layout;
    }

    private readonly record struct LayoutKey(long Epoch, PersonId Person, long Revision);
}
