using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>A message with the people whom it names in vain.</summary>
internal sealed record MessageWithOutsiders(Message Message, List<Person> Outsiders);

/// <summary>A page that takes a message's text. Our own forms say that a person is there to be asked. Programs are not asked.</summary>
internal abstract class WritingPage(Mentions mentions) : MessagePage
{
    protected bool IsInteractive => Request.Field("interactive") is not null;

    /// <param name="before">The message that is being edited.</param>
    protected Task AskIfLarge(string? content, TextFormat format, Message? before = null) =>
        IsInteractive && Request.Field("confirmed") is null && content?.Contains('@') == true
            ? mentions.AskIfLarge(Me.Id, Visit.Chat, new(TypedText.Message(content), format), before)
            : Task.CompletedTask;

    protected async Task<IActionResult> AnswerWriter(Message message, string placeInChat)
    {
        if (!IsInteractive || await mentions.Outsiders(Me, message) is not [_, ..] outsiders)
            return Answer(message, placeInChat);
        return IsFromOpenChat
            ? Partial("_Sent", new MessageWithOutsiders(message, outsiders))
            : SeeOther($"/chats/{message.ChatId}/messages/{message.Id}/outsiders");
    }
}
