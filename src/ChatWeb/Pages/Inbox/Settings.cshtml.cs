using ChatWeb.Core.Chats;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Primitives;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Inbox;

internal sealed class ListSettingsModel(ChatListLayouts layouts, ChatDirectory directory) : FormPage
{
    public ChatListLayout Arrangement { get; private set; } = null!;

    /// <summary>The chat that a new section is for.</summary>
    public (ChatId Id, string Title)? Moving { get; private set; }

    public Task<IActionResult> OnPostLook(bool byName, bool compact) => Saved(layouts.SetLook(Me.Id, byName, compact));

    public Task<IActionResult> OnPostAdd(string? name, long? chat) => Saved(layouts.Add(Me.Id, name, chat is { } id ? new(id) : null));

    public Task<IActionResult> OnPostRename(long id, string? name) => Saved(layouts.Rename(Me.Id, id, name));

    public Task<IActionResult> OnPostReorder(long id, int index) => Saved(layouts.Reorder(Me.Id, id, index));

    public Task<IActionResult> OnPostDelete(long id) => Saved(layouts.Delete(Me.Id, id));

    protected override async Task Load()
    {
        Arrangement = await layouts.Of(Me.Id);
        if (long.TryParse(Posted("chat") ?? Request.Query["chat"], out var id) && Current.Viewer.Memberships.ContainsKey(new(id)))
            Moving = (new(id), (await directory.Heading(Me.Id, new(id), counts: false)).Title);
    }
}
