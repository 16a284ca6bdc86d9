using ChatWeb.Core.Markup;
using ChatWeb.Core.Markup.Parsing;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Composer;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>
/// A page that sends or edits a message. Our forms set "interactive", which allows confirmations. API-style posts get none.
/// </summary>
internal abstract class WritingPage(Mentions mentions, UnreachedMentions unreached) : MessagePage
{
    protected bool IsInteractive => Request.Field("interactive") is not null;

    /// <param name="before">The message that is being edited.</param>
    protected Task ConfirmIfLargeGroup(string? content, TextFormat format, Message? before = null) =>
        IsInteractive && Request.Field("confirmed") is null && MentionFinder.MayHaveAny(content)
            ? mentions.ConfirmIfLargeGroup(Me.Id, Current.Chat, new(UserInput.Message(content), format), before)
            : Task.CompletedTask;

    protected async Task<IActionResult> RespondToWriter(Message message, string placeInChat)
    {
        if (!IsInteractive || new MessageRemarks(message, await unreached.Of(Me, message)) is not { IsEmpty: false } remarks)
            return Respond(message, placeInChat);
        return IsFromOpenChat
            ? Partial("/Pages/Chats/Composer/_Sent.cshtml", remarks)
            : SeeOther($"/chats/{message.ChatId}/messages/{message.Id}/outsiders");
    }
}
