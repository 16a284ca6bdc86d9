using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Commands;
using ChatWeb.Pages.Chats.Composer;
using ChatWeb.Rendering;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

// What the composer posts that is not a message after all. Each method returns null for text that is none of its business.
internal sealed partial class MessagesModel
{
    private async Task<IActionResult?> AsBotCommand()
    {
        if (Request.Field("content") is not ['/', ..])
            return null;
        var draft = await ReadDraft([]);
        if (!await botCommands.TryStart(draft))
            return null;
        if (!IsFromOpenChat)
            return SeeOther(CommandResponsesModel.PathOf(Current.Chat, draft.Placement == Placement.Chat ? null : draft.ReplyTo));
        Response.Htmx(headers => headers.WithTrigger("asked"));
        return Content("", PartialRenderer.ContentType);
    }

    private async Task<IActionResult?> AsReaction()
    {
        if (QuickReaction.EmojiIn(Request.Field("content")) is not { } emoji)
            return null;
        var chat = await directory.Get(Current.Chat);
        var seen = long.TryParse(Request.Field("seen") ?? Request.Field("page"), out var head) ? new(head) : chat.Head;
        Response.Htmx(headers => headers.WithTrigger("reacted"));
        return Respond(await quickReaction.React(Me, chat, await ReadDraft([]), emoji, Stamp.Earlier(seen, chat.Head)));
    }

    private async Task<CommandResult?> AsBuiltInCommand()
    {
        if (TypedCommand.Parse(Request.Field("content")) is not (var name, var text, IsEscaped: false)
            || builtIn.Find(name) is not { } command || await ofBots.Parse(Current.Chat, name) is not null)
        {
            return null;
        }

        try
        {
            return await command.Run(
                new(Me, await directory.Get(Current.Chat), await ReadDraft([]), Zone, UserInput.Message(text, mayBeEmpty: true), HasFiles));
        }
        catch (Refusal) when (HttpContext.Features.Get<IncomingForm>() is { } form)
        {
            await form.SkipFiles();
            throw;
        }
    }

    private PartialViewResult Tell(TellWriter told) => Partial("/Pages/Chats/Commands/_Told.cshtml", told);
}
