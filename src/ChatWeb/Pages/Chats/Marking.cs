using ChatWeb.Core;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Htmx;

namespace ChatWeb.Pages.Chats;

/// <summary>Moves a member's read mark.</summary>
internal static class Marking
{
    public static void MapMarking(this RouteGroupBuilder chat)
    {
        // Without script this is fetched as an image, so it answers GET too.
        chat.MapMethods("/read", [HttpMethods.Post, HttpMethods.Get], Read).WithMetadata(new InBackground());
        chat.MapPost("/messages/{id:long}/unread", Unread);
    }

    private static async Task<IResult> Read(HttpRequest request, Visit visit, ReadMarks marks)
    {
        Gate.RefuseCrossSite(request);
        await marks.Read(visit.Person.Id, visit.Chat, Stamp.Parse(request.Query["through"], "through"));
        return Results.NoContent();
    }

    private static async Task Unread(long id, HttpContext context, Visit visit, Timeline timeline, ReadMarks marks)
    {
        await marks.UnreadFrom(visit.Person.Id, visit.Chat, (await timeline.Get(visit.Chat, new(id))).Created);
        if (context.Request.IsHtmx())
            context.Response.StatusCode = StatusCodes.Status204NoContent;
        else
            context.Response.SeeOther("/");
    }
}
