using ChatWeb.Core.Files;
using Htmx;

namespace ChatWeb.Pages.Chats;

/// <summary>What the composer and a message's actions post. Script gets the message back, and a plain form a redirect.</summary>
internal static class Writing
{
    public static void MapWriting(this RouteGroupBuilder chat)
    {
        chat.MapPost("/messages", Send);
        chat.MapMethods("/read", [HttpMethods.Post, HttpMethods.Get], MarkRead).WithMetadata(new InBackground());
        chat.MapGet("/suggestions", async (string? q, Visit visit, Mentions mentions, Views views) =>
            Results.Content(await views.Render("_Suggestions", await mentions.Suggest(visit.Chat, q)), Views.ContentType));

        var message = chat.MapGroup("/messages/{id:long}");
        message.MapGet("/source", async (long id, Visit visit, Timeline timeline) => (await timeline.Get(visit.Chat, new(id))).Content);
        message.MapPost("/edit", (long id, HttpContext context, Visit visit, Editing editing) =>
            Changed(context, id, editing.Edit(visit.Person, visit.Chat, new(id), context.Request.Field("content"))));
        message.MapPost("/delete", (long id, HttpContext context, Visit visit, Editing editing) =>
            Changed(context, id, editing.Delete(visit.Person, visit.Chat, new(id))));
        message.MapPost("/reactions", (long id, HttpContext context, Visit visit, Editing editing) =>
            Changed(context, id, editing.React(visit.Person, visit.Chat, new(id), context.Request.Field("emoji"), bool.TryParse(context.Request.Field("on"), out var on) ? on : null)));
        message.MapPost("/unread", MarkUnread);
    }

    private static async Task Send(HttpContext context, Visit visit, Sending sending, Uploads uploads, Limits limits)
    {
        var (request, form) = (context.Request, context.Features.Get<IncomingForm>());
        if (request.ContentLength > limits.FileBytes + IncomingForm.LargestBody)
            throw uploads.TooLarge();

        var file = form?.File is { } part ? await uploads.Save(part.FileName, part.FileStream!, cancel: context.RequestAborted) : null;
        Sent sent;
        try
        {
            if (file is not null)
                await form!.ReadToNextFile();
            if (form?.File is not null)
                throw Refusal.Invalid("A message can have one file.");
            sent = await sending.Send(new(visit.Chat, visit.Person.Id, request.Field("content"), ClientId(request, file), ReplyTo(request), file));
        }
        catch (Refusal) when (file is not null)
        {
            // After any other error the commit may have gone through, so the file stays.
            uploads.Remove(file.Key);
            throw;
        }

        if (file is not null && sent.IsRepeat)
            uploads.Remove(file.Key);
        await Answer(context, sent.Message, sent.Message.ThreadId is { } thread ? $"/threads/{thread}" : "");
    }

    /// <summary>Without script, the same text from the same page is the same message, so a double click sends once.</summary>
    private static string? ClientId(HttpRequest request, StoredFile? file) => request.Field("clientId")
        ?? (request.Field("page") is { } page ? Secret.Hash($"{page} {request.Field("replyTo")} {file?.Name} {file?.Size} {request.Field("content")}")[..24] : null);

    private static MessageId? ReplyTo(HttpRequest request) => request.Field("replyTo") is not { } text
        ? null
        : long.TryParse(text, out var id) ? new(id) : throw Refusal.Invalid("'replyTo' must be the id of a message.");

    /// <summary>Without script this is fetched as an image, so it answers GET too.</summary>
    private static async Task<IResult> MarkRead(HttpRequest request, Visit visit, ReadMarks marks)
    {
        Gate.RefuseCrossSite(request);
        await marks.Read(visit.Person.Id, visit.Chat, Stamp.Parse(request.Query["through"], "through"));
        return Results.NoContent();
    }

    private static async Task MarkUnread(long id, HttpContext context, Visit visit, Timeline timeline, ReadMarks marks)
    {
        await marks.UnreadFrom(visit.Person.Id, await timeline.Get(visit.Chat, new(id)));
        if (context.Request.IsHtmx())
            context.Response.StatusCode = StatusCodes.Status204NoContent;
        else
            context.Response.SeeOther("/");
    }

    private static async Task Changed(HttpContext context, long id, Task change)
    {
        await change;
        var message = await context.RequestServices.GetRequiredService<Timeline>().Get(Visit.Of(context).Chat, new(id));
        await Answer(context, message, $"?around={message.Created}#m{message.Id}");
    }

    private static async Task Answer(HttpContext context, Message message, string placeInChat)
    {
        if (context.Request.IsHtmx())
            await Results.Content(await context.RequestServices.GetRequiredService<Views>().Render("_Message", message), Views.ContentType).ExecuteAsync(context);
        else
            context.Response.SeeOther($"/chats/{message.ChatId}{placeInChat}");
    }
}
