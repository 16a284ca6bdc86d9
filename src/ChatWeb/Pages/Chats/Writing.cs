using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Htmx;

namespace ChatWeb.Pages.Chats;

/// <summary>What the composer and a message's actions post. Script gets the message back, and a plain form a redirect.</summary>
internal sealed class Writing(
    Sending sending, Editing editing, Timeline timeline, Mentions mentions, Uploads uploads, Views views, Limits limits)
{
    public void Map(RouteGroupBuilder chat)
    {
        chat.MapPost("/messages", Send);
        chat.MapGet("/suggestions", async (string? q, HttpResponse response, Visit visit) =>
            await views.Send(response, "_Suggestions", await mentions.Suggest(visit.Chat, q)));

        var message = chat.MapGroup("/messages/{id:long}");
        message.MapGet("/source", async (long id, Visit visit) => (await timeline.Get(visit.Chat, new(id))).Content);
        message.MapPost("/edit", Changing((visit, id, request) => editing.Edit(visit.Person, visit.Chat, id, request.Field("content"))));
        message.MapPost("/delete", Changing((visit, id, _) => editing.Delete(visit.Person, visit.Chat, id)));
        message.MapPost("/reactions", Changing(React));
    }

    private async Task Send(HttpContext context)
    {
        var (visit, request, form) = (Visit.Of(context), context.Request, context.Features.Get<IncomingForm>());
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
            var clientId = request.Field("clientId") ?? await NameFromPage(request, file);
            sent = await sending.Send(new(visit.Chat, visit.Person.Id, request.Field("content"), clientId, ReplyTo(request), file));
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
    private async Task<string?> NameFromPage(HttpRequest request, StoredFile? file)
    {
        if (request.Field("page") is not { } page)
            return null;
        var attached = file is null ? "" : $"{file.Name} {await uploads.Checksum(file)}";
        return Secret.Hash($"{page} {request.Field("replyTo")} {attached} {request.Field("content")}")[..24];
    }

    private static MessageId? ReplyTo(HttpRequest request) => request.Field("replyTo") is not { } text
        ? null
        : long.TryParse(text, out var id) ? new(id) : throw Refusal.Invalid("'replyTo' must be the id of a message.");

    private Task React(Visit visit, MessageId id, HttpRequest request) =>
        editing.React(visit.Person, visit.Chat, id, request.Field("emoji"), bool.TryParse(request.Field("on"), out var on) ? on : null);

    private Delegate Changing(Func<Visit, MessageId, HttpRequest, Task> change) => async (long id, HttpContext context, Visit visit) =>
    {
        await change(visit, new(id), context.Request);
        var message = await timeline.Get(visit.Chat, new(id));
        await Answer(context, message, $"?around={message.Created}#m{message.Id}");
    };

    private async Task Answer(HttpContext context, Message message, string placeInChat)
    {
        if (context.Request.IsHtmx())
            await views.Send(context.Response, "_Message", message);
        else
            context.Response.SeeOther($"/chats/{message.ChatId}{placeInChat}");
    }
}
