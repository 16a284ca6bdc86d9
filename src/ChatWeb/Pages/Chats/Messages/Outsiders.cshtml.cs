using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>The people whom a message names, but who are not in its group.</summary>
internal sealed class OutsidersModel(Timeline timeline, Mentions mentions, Editing editing) : MessagePage
{
    public MessageWithOutsiders Shown { get; private set; } = null!;

    public async Task OnGet()
    {
        var message = await timeline.Get(Visit.Chat, Id);
        Shown = new(message, await mentions.Outsiders(Me, message));
    }

    public async Task<IActionResult> OnPost()
    {
        await editing.AddOutsiders(Me, Visit.Chat, Id, await mentions.Outsiders(Me, await timeline.Get(Visit.Chat, Id)));
        return Answer(await timeline.Get(Visit.Chat, Id));
    }
}
