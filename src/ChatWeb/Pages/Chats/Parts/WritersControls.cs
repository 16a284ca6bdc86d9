using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Http;

namespace ChatWeb.Pages.Chats.Parts;

internal static class WritersControls
{
    /// <summary>
    /// Shared markup has them for everyone, and styles show them to the writer. A text browser has no styles, and its pages are not shared.
    /// </summary>
    public static bool IncludesWritersControls(this HttpContext context, Message message) =>
        !context.Request.IsTextBrowser() || RequestContext.Of(context).Person.Id == message.SenderId;
}
