using ChatWeb.Core;
using ChatWeb.Core.Emojis;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Emojis;

internal sealed class EmojisModel(CustomEmojis emojis, IncomingFiles incoming) : FormPage
{
    public Listing<CustomEmoji> Shown { get; private set; } = null!;

    public async Task<IActionResult> OnPostAdd()
    {
        Me.MustNotBeGuest("add emoji");
        var picture = await incoming.Picture(HttpContext, Me.Id);
        return await Saved(emojis.Add(Me, Request.Field("name"), picture));
    }

    public Task<IActionResult> OnPostRemove(string? emoji) => Saved(emojis.Remove(Me, emoji));

    protected override async Task Load() =>
        Shown = Listing.Of(await emojis.All(), emoji => emoji.Name, Request.Query["q"], Request.PageNumber());
}
