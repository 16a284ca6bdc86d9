using ChatWeb.Access;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

[OpenToRead]
internal sealed class ReactionsModel(Editing editing, Timeline timeline, EmojiPicker picker) : MessagePage
{
    public Message Message { get; private set; } = null!;

    public async Task OnGet() => Message = await timeline.Get(Visit.Chat, Id);

    public async Task<IActionResult> OnPost()
    {
        var emoji = Request.Field("find") is { } find ? (await picker.For(Me.Id)).Best(find) : Request.Field("emoji");
        bool? on = bool.TryParse(Request.Field("on"), out var given) ? given : null;
        await editing.React(Me, Visit.Chat, Id, emoji, on);
        if (on != false)
            await picker.NoteUse(Me.Id, emoji!);
        return Answer(await timeline.Get(Visit.Chat, Id));
    }
}
