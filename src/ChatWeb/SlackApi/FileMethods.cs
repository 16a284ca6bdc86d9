using ChatWeb.Core.Bots;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace ChatWeb.SlackApi;

/// <summary>Slack's file methods, and the URL from which a bot downloads a file.</summary>
internal sealed class FileMethods(
    BotAccounts bots, BotDirectory botDirectory, BotUploads pending, SlackResolver resolver, ChatMethods chats, Timeline timeline,
    Downloads downloads, Limits limits)
{
    public async Task<object> Start(SlackCall call)
    {
        if (call["filename"].Text is not { } name || !long.TryParse(call["length"].Raw, out var length) || length < 0)
            throw new SlackError("invalid_arguments", "'filename' and 'length' are needed.");
        if (length > limits.FileBytes)
            throw new SlackError("file_upload_size_restricted", Uploads.TooLarge(limits).Message);
        var (id, secret) = await pending.Start(call.Bot.Id, name);
        return new { upload_url = call.Request.AbsoluteUrl($"/slack/uploads/{secret}"), file_id = SlackIds.Of('F', id) };
    }

    /// <summary>Takes the bytes as they are, or as the file of a form.</summary>
    public async Task<IResult> Receive(string secret, HttpContext context)
    {
        async Task<Stream> Open()
        {
            if (context.Request.GetMultipartBoundary() == "")
                return context.Request.Body;
            await IncomingForm.Read(context);
            return context.Features.Get<IncomingForm>()?.File?.FileStream ?? throw Refusal.Invalid("The form has no file.");
        }
        return Results.Text($"OK - {await pending.Receive(secret, Open, context.RequestAborted)}");
    }

    public async Task<object> Complete(SlackCall call)
    {
        var files = call["files"].ItemsOrEncoded.DistinctBy(file => file["id"].Raw).ToList();
        if (files.Count is 0 or > Limits.MaxFilesPerMessage)
            throw new SlackError("invalid_arguments", $"'files' must list 1 to {Limits.MaxFilesPerMessage} files.");
        var chat = await chats.Destination(call, call["channel_id"].Or(call["channels"]).Raw);
        var comment = call["initial_comment"].Text is { } text ? LooseJson.Of(new { text }) : call.Arguments;
        var draft = await chats.InThread(call, chat, await resolver.Draft(call.Bot.Id, chat.Id, comment));
        var message = await pending.Send(draft, [.. files.Select(file => SlackIds.Number(file["id"].Raw, "F") ?? 0)])
            ?? throw new SlackError("file_not_found", "Post each file's bytes to its upload_url first, and complete it once.");
        return new { files = files.Zip(message.Files, (asked, file) => new { id = asked["id"].Raw, name = file.Name, title = file.Name }) };
    }

    public async Task<IResult> Fetch(MessageId id, int position, HttpContext context)
    {
        var bot = context.Request.Bearer() is { } token && !BotSecrets.IsAppToken(token) ? await bots.FindByToken(token) : null;
        if (bot is null)
            throw Refusal.SignedOut("Send a bot's token as 'Authorization: Bearer TOKEN'.");
        return await timeline.Get([id]) is [var message] && await botDirectory.ChatOf(bot.Id, message.ChatId) is { IsMember: true }
            ? await downloads.File(context, message.FileAt(position))
            : throw Refusal.NoSuchChat();
    }
}
