using ChatWeb.Access;
using ChatWeb.Core.Data;
using ChatWeb.Core.Emojis;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Emojis;

internal sealed class EmojisModel(CustomEmojis emojis, IncomingPictures incoming) : FormPage
{
    public PagedList<CustomEmoji> Shown { get; private set; } = null!;

    [RouteKind(RouteKind.Picture)]
    public Task<IActionResult> OnPostAdd()
    {
        Me.EnsureNotGuest("A guest cannot add emoji.");
        return Saved(incoming.Receive(HttpContext, picture => emojis.Add(Me, Request.Field("name"), picture)));
    }

    [RouteKind(RouteKind.EmojiRemoval)]
    public Task<IActionResult> OnPostRemove(string? emoji) => Saved(emojis.Remove(Me, emoji));

    protected override async Task Load() =>
        Shown = PagedList.Of(await emojis.All(), emoji => emoji.Name, Request.Query["q"], Request.PageNumber());
}
