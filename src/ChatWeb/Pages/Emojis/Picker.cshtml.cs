using ChatWeb.Access;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Localization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Emojis;

[BackgroundRequest]
internal sealed class PickerModel(EmojiPreferences emojiPreferences) : SitePage
{
    public const int MaxResults = 80;

    public EmojiPalette Palette { get; private set; } = null!;

    public string? Find { get; private set; }

    public string? Group { get; private set; }

    public bool IsFurther { get; private set; }

    public static Phrase NameOf(string group) => group switch
    {
        EmojiPalette.CustomGroup => Phrase.WithContext("emoji", "Custom"),
        "Smileys & Emotion" => "Smileys & Emotion",
        "People & Body" => "People & Body",
        "Animals & Nature" => "Animals & Nature",
        "Food & Drink" => "Food & Drink",
        "Travel & Places" => "Travel & Places",
        "Activities" => "Activities",
        "Objects" => "Objects",
        "Symbols" => "Symbols",
        "Flags" => "Flags",
        _ => Phrase.Verbatim(group),
    };

    public async Task OnGet(string? find, string? group, bool further) =>
        (Palette, Find, Group, IsFurther) = (await emojiPreferences.For(Me.Id), find, group, further);

    public async Task OnPostTone(int tone, string? group)
    {
        await emojiPreferences.SetSkinTone(Me.Id, tone);
        await OnGet(null, group, further: false);
    }

    /// <summary>For an emoji that goes into the composer. Returns the best match of a search.</summary>
    public async Task<IActionResult> OnPost(string? emoji, string? find)
    {
        var picked = emoji ?? (await emojiPreferences.For(Me.Id)).Best(find);
        await emojiPreferences.RecordUse(Me.Id, picked);
        return Content(emoji is null ? picked : "");
    }
}
