using ChatWeb.Core.Emojis;
using ChatWeb.Core.Messages;
using ChatWeb.Pages.Chats.Messages;

namespace ChatWeb.Pages.CatchUp;

/// <summary>Stands in for the picker, which belongs to an open chat.</summary>
internal sealed class ReactModel(Timeline timeline, EmojiPreferences emojiPreferences) : MessagePage
{
    public Message Message { get; private set; } = null!;

    public EmojiPalette Palette { get; private set; } = null!;

    public string ReactionsPath => $"/chats/{Current.Chat}/messages/{Id}/reactions";

    public async Task OnGet() => (Message, Palette) = (await timeline.Get(Current.Chat, Id), await emojiPreferences.For(Me.Id));
}
