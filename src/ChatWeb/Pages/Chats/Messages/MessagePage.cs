using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>A page that sends a message, or acts on the one that its route names.</summary>
internal abstract class MessagePage : SitePage
{
    protected MessageId Id => new(RouteNumber("id"));

    /// <summary>A request from the open chat gets only the message. A plain or boosted form is redirected to the chat.</summary>
    protected bool IsFromOpenChat => Request.IsHtmxNonBoosted();

    protected IActionResult Respond(Message message, string placeInChat) =>
        IsFromOpenChat ? Partial("/Pages/Chats/Messages/_Message.cshtml", message) : GoBackOr($"/chats/{message.ChatId}{placeInChat}");

    /// <summary>A form on the catch-up page names that page in "next".</summary>
    protected IActionResult GoBackOr(string path) => SeeOther(Request.NextOr(path));

    protected IActionResult Respond(Message message) => Respond(message, LocationOf(message));

    protected static string LocationOf(Message message) => message.Placement == Placement.Thread
        ? $"/threads/{message.Root}?around={message.Created}#t{message.Id}"
        : $"?around={message.Created}#m{message.Id}";
}
