using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using ChatWeb.Rendering;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>A dialog that writes a message, for the chat or for the thread that its query names.</summary>
internal abstract class WritingDialog : FormPage
{
    public MessageId? Thread => RequestExtensions.MessageId(Request.Query["thread"], "thread");

    /// <summary>Where it was opened from.</summary>
    public string Back => $"/chats/{Current.Chat}{(Thread is null ? "" : $"/threads/{Thread}")}";

    protected Draft NewDraft(string? content) => new(
        Current.Chat, Me.Id, content, ReplyTo: Thread, Format: TextFormat.Composer,
        Placement: Thread is null ? Placement.Chat : Placement.Thread);

    /// <summary>An empty dialog closes.</summary>
    protected IActionResult Close() => Request.IsForDialog() ? Content("", PartialRenderer.ContentType) : SeeOther(Back);
}
