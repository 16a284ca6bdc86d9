using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Composer;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class EditModel(MessageEditor messageEditor, Timeline timeline, ComposedMessages composed) : WritingPage(composed)
{
    [RouteKind(RouteKind.Edit)]
    public async Task<IActionResult> OnPost()
    {
        var before = await timeline.Get(Current.Chat, Id);
        var (content, format) = before.ReadForEditing().After(UserInput.Message(Request.Field("content"), mayBeEmpty: true));
        var draft = await Prepare(new(Current.Chat, Me.Id, content, Format: format), before);
        await messageEditor.Edit(Me, Current.Chat, Id, content, format, parts: draft.Parts);
        var edited = await timeline.Get(Current.Chat, Id);
        return await RespondToWriter(edited, LocationOf(edited));
    }
}
