using System.Text.Json.Nodes;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;
using ChatWeb.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace ChatWeb.SlackApi;

/// <summary>Slack's file methods, and the URL from which a bot downloads a file.</summary>
internal sealed class FileMethods(
    BotAccounts bots, BotDirectory botDirectory, BotUploads pending, SlackResolver resolver, ChatMethods chats, Timeline timeline,
    BotFiles files, SlackMessageJson shapes, ChatCreator chatCreator, ChatDirectory directory, Downloads downloads, RateLimiter limiter,
    Limits limits)
{
    private const int MaxChannels = 100;

    public async Task<object> Start(SlackCall call)
    {
        if (call["filename"].Text is not { } name || !long.TryParse(call["length"].Raw, out var length) || length < 0)
            throw new SlackError("invalid_arguments", "'filename' and 'length' are needed.");
        if (length > limits.FileBytes)
            throw new SlackError("file_upload_size_restricted", Uploads.TooLarge(limits).Message);
        var (id, secret) = await pending.Start(call.Bot.Id, name);
        return new { upload_url = call.Request.AbsoluteUrl($"/slack/uploads/{secret}"), file_id = BotFiles.IdOf(id) };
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

    /// <summary>Without a channel, the files wait in the bot's chat with itself until it posts their permalinks.</summary>
    public async Task<object> Complete(SlackCall call)
    {
        var asked = call["files"].ItemsOrEncoded.DistinctBy(file => file["id"].Raw)
            .Select(file => (Id: SlackIds.Number(file["id"].Raw, "F") ?? 0, Title: UserInput.ExternalName(file["title"].Text))).ToList();
        if (asked.Count is 0 or > Limits.MaxFilesPerMessage)
            throw new SlackError("invalid_arguments", $"'files' must list 1 to {Limits.MaxFilesPerMessage} files.");
        var drafts = await Drafts(call);
        var first = await pending.Send(drafts[0], asked)
            ?? throw new SlackError("file_not_found", "Post each file's bytes to its upload_url first, and complete it once.");
        foreach (var draft in drafts.Skip(1))
            await files.SendWithCopies(draft, first.Files);

        var kinds = await KindsOfJoinedChats(call.Bot.Id);
        List<JsonObject> described = [];
        foreach (var file in first.Files)
            described.Add(await Describe(call, BotFiles.IdOf(file), kinds));
        return new { files = described };
    }

    public async Task<object> Info(SlackCall call) =>
        new { file = await Describe(call, call["file"].Raw, await KindsOfJoinedChats(call.Bot.Id)) };

    public async Task<IResult> Fetch(MessageId id, int position, HttpContext context)
    {
        var bot = context.Request.Bearer() is { } token && !BotSecrets.IsAppToken(token) ? await bots.FindByToken(token) : null;
        if (bot is null)
            throw Refusal.SignedOut("Send a bot's token as 'Authorization: Bearer TOKEN'.");
        return await timeline.Get([id]) is [var message] && await botDirectory.ChatOf(bot.Id, message.ChatId) is { IsMember: true }
            ? await downloads.File(context, message.FileAt(position))
            : throw Refusal.NoSuchChat();
    }

    /// <summary>One for each chat. All are checked before any is sent, since the files can be completed only once.</summary>
    private async Task<List<Draft>> Drafts(SlackCall call)
    {
        var channels = call.List("channel_id").Union(call.List("channels")).ToList();
        if (channels is [])
            return [new(await chatCreator.GetOrCreateDirect(call.Bot, []), call.Bot.Id, "")];
        if (channels.Count > (call["thread_ts"].Text is null ? MaxChannels : 1))
            throw new SlackError("invalid_arguments", $"Name at most {MaxChannels} channels, or with 'thread_ts' only one.");

        var comment = call["initial_comment"].Text is { } text ? LooseJson.Of(new { text }) : call.Arguments;
        List<Draft> drafts = [];
        foreach (var channel in channels)
        {
            var chat = await chats.Destination(call, channel);
            if (drafts.Exists(draft => draft.Chat == chat.Id))
                continue;
            if (drafts is not [])
            {
                await EnsureMayWrite(call.Bot.Id, chat.Id);
                limiter.Take(call.Bot.Id, RateLimit.Sending);
            }
            drafts.Add(await chats.InThread(call, chat, await resolver.Draft(call.Bot.Id, chat.Id, comment)));
        }
        return drafts;
    }

    private async Task EnsureMayWrite(PersonId bot, ChatId id)
    {
        var chat = await directory.Get(id);
        if (chat.Archived)
            throw Refusal.Archived();
        if (chat.IsReadOnly && !(await directory.Heading(bot, id, counts: false)).MayManage)
            throw Refusal.Forbidden(Chat.OnlyManagersWrite);
    }

    private async Task<Dictionary<ChatId, ChatKind>> KindsOfJoinedChats(PersonId bot) =>
        (await botDirectory.ChatsOf(bot, member: bot)).ToDictionary(chat => chat.Id, chat => chat.Kind);

    /// <summary>A file, with its places in the chats that the bot is in.</summary>
    private async Task<JsonObject> Describe(SlackCall call, string id, Dictionary<ChatId, ChatKind> kinds)
    {
        if (await files.SharesOf(call.Bot.Id, id) is not [var first, ..] all)
            throw new SlackError("file_not_found");
        var places = all.Select(each => each.Message).Where(message => kinds.ContainsKey(message.ChatId)).ToList();
        Dictionary<string, IEnumerable<object>> In(params ChatKind[] wanted) => places
            .Where(message => wanted.Contains(kinds[message.ChatId]))
            .GroupBy(message => SlackIds.Channel(message.ChatId, kinds[message.ChatId]))
            .ToDictionary(chat => chat.Key, chat => chat.Select(object (message) => new { ts = SlackTime.Format(message.Created) }));
        var (open, closed) = (In(ChatKind.Open), In(ChatKind.Private, ChatKind.Direct));
        return CompactJson.Merge(await shapes.Of(first, call.Site), new
        {
            is_public = open.Count > 0,
            channels = open.Keys,
            groups = In(ChatKind.Private).Keys,
            ims = In(ChatKind.Direct).Keys,
            shares = new { @public = open.Count > 0 ? open : null, @private = closed.Count > 0 ? closed : null },
        });
    }
}
