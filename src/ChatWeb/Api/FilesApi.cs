using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ChatWeb.Api;

internal static class FilesApi
{
    public static void MapFiles(this RouteGroupBuilder api)
    {
        var chat = api.MapGroup("/chats/{chatId}").WithTags("Files");
        chat.MapPost("/files", Send).Accepts<NewFiles>("multipart/form-data", "application/x-www-form-urlencoded")
            .OfKind(RouteKind.Message).WithSummary("Sends a message with up to ten 'file' parts");
        chat.MapGet("/files", List).WithSummary("A chat's files, newest first, 25 to a page");
        chat.MapGet("/messages/{messageId:long}/files/{position:int}", Fetch).Produces(StatusCodes.Status200OK)
            .WithSummary("The bytes of one of a message's files, counted from 0");
    }

    private static async Task<Results<Created<MessageJson>, Ok<MessageJson>>> Send(
        HttpContext context, RequestContext current, IncomingFiles incoming, MessageSender messageSender)
    {
        await IncomingForm.Read(context);
        var format = MessageJson.FormatNamed(context.Request.Field("format"));
        return MessagesApi.Respond(await incoming.Send(
            context, current.Person.Id, current.Chat,
            files => messageSender.Send(context.Request.Draft(current.Chat, current.Person.Id, files) with { Format = format })));
    }

    private static async Task<FilesJson> List(int? page, RequestContext current, ChatFiles files)
    {
        var found = await files.In(current.Chat, page ?? 1);
        return new(found.Items.Select(each => FileJson.Of(each.File, each.MessageId, each.Position)), found.Page, found.Last < found.Total);
    }

    private static async Task<IResult> Fetch(
        long messageId, int position, HttpContext context, RequestContext current, Timeline timeline, Downloads downloads) =>
        await downloads.File(context, (await timeline.Get(current.Chat, new(messageId))).FileAt(position));
}

/// <summary>Describes the form for the OpenAPI document.</summary>
internal sealed record NewFiles(
    IFormFileCollection File, string? Content = null, string? ClientId = null, long? ReplyTo = null, string? Format = null,
    bool InThread = false, bool AlsoInChat = false);

internal sealed record FilesJson(IEnumerable<FileJson> Files, int Page, bool HasMore);
