using ChatWeb.Access;
using ChatWeb.Core.Emojis;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Emojis;

[InBackground]
internal sealed class PickerModel(EmojiPicker picker) : SitePage
{
    public const int MaxResults = 80;

    public EmojiPalette Palette { get; private set; } = null!;

    public string? Find { get; private set; }

    public string? Group { get; private set; }

    public bool IsFurther { get; private set; }

    public async Task OnGet(string? find, string? group, bool further) =>
        (Palette, Find, Group, IsFurther) = (await picker.For(Me.Id), find, group, further);

    public async Task OnPostTone(int tone, string? group)
    {
        await picker.SetSkinTone(Me.Id, tone);
        await OnGet(null, group, further: false);
    }

    /// <summary>For an emoji that goes into the composer. It answers with the one that a search meant.</summary>
    public async Task<IActionResult> OnPost(string? emoji, string? find)
    {
        var picked = emoji ?? (await picker.For(Me.Id)).Best(find);
        await picker.NoteUse(Me.Id, picked);
        return Content(emoji is null ? picked : "");
    }
}
