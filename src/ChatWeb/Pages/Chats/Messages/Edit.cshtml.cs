using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class EditModel(MessageEditor messageEditor, Timeline timeline, Mentions mentions, UnreachedMentions unreached)
    : WritingPage(mentions, unreached)
{
    [RouteKind(RouteKind.Edit)]
    public async Task<IActionResult> OnPost()
    {
        var before = await timeline.Get(Current.Chat, Id);
        var (content, format) = before.ReadForEditing().After(UserInput.Message(Request.Field("content"), mayBeEmpty: true));
        await ConfirmIfLargeGroup(content, format, before);
        await messageEditor.Edit(Me, Current.Chat, Id, content, format);
        var edited = await timeline.Get(Current.Chat, Id);
        return await RespondToWriter(edited, LocationOf(edited));
    }
}
