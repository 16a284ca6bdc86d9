using ChatWeb.Core.Chats;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Htmx;

namespace ChatWeb.Access;

/// <summary>Keeps the URLs of a direct chat that was merged working, for links, programs and messages in an outbox.</summary>
internal sealed class MergedChatRedirect(ChatDirectory directory)
{
    /// <summary>For someone who is not in the chat that the route names. A page is redirected, and the rest goes straight on.</summary>
    /// <returns>The chat that the request is now about, or null if this one was not merged.</returns>
    public async Task<ChatId?> Follow(HttpContext context, Endpoint endpoint, ChatId asked, PersonId person)
    {
        if (await directory.MergedInto(asked, person) is not { } chat)
            return null;

        var request = context.Request;
        var rest = string.Concat(request.Path.ToUriComponent().Split('/').Skip(3).Select(segment => $"/{segment}"));
        var opensPage = !request.IsHtmx() || $"{request.Headers["HX-Target"]}".EndsWith("#pane", StringComparison.Ordinal);
        if (opensPage && !request.IsWrite() && !context.IsApiRequest())
            context.Response.SeeOther($"/chats/{chat}{rest}{request.QueryString}");
        // A cursor or a read mark of the old chat says nothing about the other one's messages.
        else if (!context.IsApiRequest() && RouteKinds.Of(endpoint, request) is not (RouteKind.Message or RouteKind.Edit))
            throw Refusal.NotFound("This chat has become one with another that has the same people. Try again, to open that one.");
        request.RouteValues["chatId"] = $"{chat}";
        return chat;
    }
}
