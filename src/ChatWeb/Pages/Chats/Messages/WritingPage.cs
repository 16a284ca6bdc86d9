using ChatWeb.Core.Messages;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Composer;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>
/// A page that sends or edits a message. Our forms set "interactive", which allows confirmations. API-style posts get none.
/// </summary>
internal abstract class WritingPage(ComposedMessages composed) : MessagePage
{
    protected bool IsInteractive => Request.Field("interactive") is not null;

    /// <param name="before">The message that is being edited.</param>
    protected async Task<Draft> Prepare(Draft draft, Message? before = null) =>
        IsInteractive ? await composed.Prepare(Request, draft, before, showsRemarks: draft.Chat == Current.Chat) : draft;

    protected async Task<IActionResult> RespondToWriter(Message message, string placeInChat)
    {
        if (!IsInteractive || await composed.RemarksOn(Request, Me, message) is not { IsEmpty: false } remarks)
            return Respond(message, placeInChat);
        return IsFromOpenChat
            ? Partial("/Pages/Chats/Composer/_Sent.cshtml", remarks)
            : SeeOther($"/chats/{message.ChatId}/messages/{message.Id}/outsiders");
    }
}
