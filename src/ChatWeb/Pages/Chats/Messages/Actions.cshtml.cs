using ChatWeb.Access;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class ActionsModel(Timeline timeline, AccessCache access, EmojiPreferences emojiPreferences) : MessagePage
{
    public Message Message { get; private set; } = null!;

    public Stamp Head { get; private set; }

    public EmojiPalette Palette { get; private set; } = null!;

    public async Task OnGet() =>
        (Message, Head, Palette) =
            (await timeline.Get(Current.Chat, Id), (await access.Chat(Request)).Head, await emojiPreferences.For(Me.Id));
}
