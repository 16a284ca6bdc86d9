using ChatWeb.Core.Emojis;
using ChatWeb.Pages.Chats.Messages;

namespace ChatWeb.Pages.CatchUp;

/// <summary>Stands in for the picker, which belongs to an open chat.</summary>
internal sealed class ReactModel(EmojiPreferences emojiPreferences) : MessagePage
{
    public EmojiPalette Palette { get; private set; } = null!;

    public string ReactionsPath => $"/chats/{Current.Chat}/messages/{Id}/reactions";

    public async Task OnGet() => Palette = await emojiPreferences.For(Me.Id);
}
