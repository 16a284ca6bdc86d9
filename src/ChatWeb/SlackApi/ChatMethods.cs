using System.Text.RegularExpressions;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.SlackApi;

/// <summary>The methods that write or change a message.</summary>
internal sealed partial class ChatMethods(
    SlackResolver resolver, SlackMessageJson shapes, ConversationMethods conversations, BotFiles files,
    BotAttachments attachments, CommandResponses responses, MessageEditor messageEditor, Timeline timeline, PublicUrl site)
{
    public async Task<object> Post(SlackCall call)
    {
        var chat = await Destination(call, call["channel"].Raw);
        var draft = await InThread(call, chat, await resolver.Draft(call.Bot.Id, chat.Id, call.Arguments));
        var linked = await LinkedFiles(draft);
        // A blank label is Slack's way to share a file without showing its link.
        var hidden = BlankLink().Matches(call["text"].Raw).Where(link => linked.Exists(file => link.Value.Contains(BotFiles.IdOf(file))));
        var content = hidden.Aggregate(draft.Content!, (text, link) => text.Replace($"<{link.Groups["url"].Value}>", ""));
        var message = await files.SendWithCopies(draft with { Content = content }, linked);
        return Response(chat, message, new { message = await shapes.Of(message, call.Site) });
    }

    public async Task<object> PostEphemeral(SlackCall call)
    {
        var chat = await resolver.Joined(call);
        var person = await resolver.FindPerson(call["user"].Raw) ?? throw new SlackError("user_not_found");
        if (chat.Archived)
            throw Refusal.Archived();
        var draft = await InThread(call, chat, await resolver.Draft(call.Bot.Id, chat.Id, call.Arguments));
        return !person.IsDeactivated && await responses.AddEphemeral(draft, person.Id) is { } sent
            ? new { message_ts = SlackTime.Format(sent) }
            : throw new SlackError("user_not_in_channel");
    }

    /// <summary>As in Slack, the text and the attachments each stay unless the call gives them.</summary>
    public async Task<object> Update(SlackCall call)
    {
        var (chat, before) = await Own(call, "cant_update_message");
        var (given, kept) = (await resolver.Text(call.Bot.Id, chat.Id, call.Arguments), await attachments.Split(before));
        var hasBody = call["text"].Exists || call["blocks"].Exists || call["markdown_text"].Exists;
        var hasCards = call["attachments"].Exists;
        if (!hasBody && !hasCards)
            throw Refusal.EmptyMessage();
        // A message is read with its attachments in its text. A bot that writes that text back has given them.
        if (!hasCards && kept.Attachments != "")
            hasCards = call["text"].Raw.Contains($"{(await shapes.Of(before with { Content = kept.Attachments }, call.Site))["text"]}");
        var (body, cards) = (hasBody ? given.Body : kept.Body, hasCards ? given.Attachments : kept.Attachments);
        var keepsAny = (!hasBody && body != "") || (!hasCards && cards != "");
        await messageEditor.Edit(
            call.Bot, chat.Id, before.Id, MarkdownBuilder.Blocks(body, cards),
            keepsAny && before.Format == TextFormat.Extended ? before.Format : given.Draft.Format, isConverted: true,
            [BotAttachments.Writer(cards)]);
        var message = await shapes.Of(await timeline.Get(chat.Id, before.Id), call.Site);
        return Response(chat, before, new { text = message["text"], message });
    }

    public async Task<object> Delete(SlackCall call)
    {
        var (chat, message) = await Own(call, "cant_delete_message");
        await messageEditor.Delete(call.Bot, chat.Id, message.Id);
        return Response(chat, message, new { });
    }

    public async Task<object> Permalink(SlackCall call)
    {
        var chat = await resolver.Joined(call);
        var message = await resolver.Message(chat, call["message_ts"]);
        return new { channel = SlackIds.Channel(chat.Id, chat.Kind), permalink = await PermalinkOf(message) };
    }

    public async Task<string> PermalinkOf(Message message) => $"{await site.Get()}/chats/{message.ChatId}/messages/{message.Id}";

    /// <summary>A chat that the bot is in, or its direct chat with the person who is named.</summary>
    public async Task<BotChat> Destination(SlackCall call, string channel) =>
        await resolver.FindChat(call.Bot.Id, channel) is { } chat ? SlackResolver.EnsureJoined(chat)
        : await resolver.FindPerson(channel) is { } person ? await conversations.DirectWith(call.Bot, [person])
        : throw new SlackError("channel_not_found");

    /// <summary>Puts a draft in the thread that the call names, if any.</summary>
    public async Task<Draft> InThread(SlackCall call, BotChat chat, Draft draft) => call["thread_ts"].Text is null ? draft : draft with
    {
        ReplyTo = (await resolver.Message(chat, call["thread_ts"], "thread_not_found", evenDeleted: true)).Root,
        Placement = Placements.Of(inThread: true, call["reply_broadcast"].IsTrue),
    };

    private static System.Text.Json.Nodes.JsonObject Response(BotChat chat, Message message, object more) =>
        CompactJson.Merge(new() { ["channel"] = SlackIds.Channel(chat.Id, chat.Kind), ["ts"] = SlackTime.Format(message.Created) }, more);

    private async Task<(BotChat, Message)> Own(SlackCall call, string otherwise)
    {
        var chat = await resolver.Joined(call);
        return await resolver.Message(chat, call["ts"]) is var message && message.SenderId == call.Bot.Id
            ? (chat, message)
            : throw new SlackError(otherwise);
    }

    /// <summary>As in Slack, posting the permalink of a file that the bot has uploaded shares the file, if the chat lacks it.</summary>
    private async Task<List<StoredFile>> LinkedFiles(Draft draft)
    {
        List<StoredFile> linked = [];
        var ids = FilePermalink().Matches(draft.Content!).Select(link => link.Groups["id"].Value).Distinct();
        foreach (var id in ids.Take(Limits.MaxFilesPerMessage))
        {
            var shares = await files.SharesOf(draft.Sender, id);
            if (shares is [var first, ..] && first.Message.SenderId == draft.Sender
                && !shares.Exists(each => each.Message.ChatId == draft.Chat))
            {
                linked.Add(first.File);
            }
        }
        return linked;
    }

    [GeneratedRegex(@"/files/(?<id>F[0-9]{8,19})\b")]
    private static partial Regex FilePermalink();

    [GeneratedRegex(@"<(?<url>[^<>|\s]{1,500})\| *>")]
    private static partial Regex BlankLink();
}
