using ChatWeb.Core.Messages;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Composer;

internal sealed class RemarksModel(Timeline timeline, ComposedMessages composed, MessageEditor messageEditor) : MessagePage
{
    public MessageRemarks Shown { get; private set; } = null!;

    public async Task OnGet() => Shown = await composed.RemarksOn(Request, Me, await timeline.Get(Current.Chat, Id));

    /// <summary>Adds the people whom the message names to its group.</summary>
    public async Task<IActionResult> OnPost()
    {
        await OnGet();
        await messageEditor.AddNonMembers(Me, Current.Chat, Id, Shown.Unreached.NonMembers);
        return Respond(await timeline.Get(Current.Chat, Id));
    }
}
