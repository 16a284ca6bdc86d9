using ChatWeb.Core.Bots;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Reactions;
using ChatWeb.Core.Slack;
using ChatWeb.Http;

namespace ChatWeb.SlackApi;

/// <summary>The methods that write or change a message.</summary>
internal sealed class ChatMethods(
    SlackResolver resolver, SlackMessageJson shapes, ConversationMethods conversations, MessageSender messageSender,
    MessageEditor messageEditor, Timeline timeline, MessageReactions reactions, PublicUrl site)
{
    public async Task<object> Post(SlackCall call)
    {
        var chat = await Destination(call, call["channel"].Raw);
        var (message, _) = await messageSender.Send(await InThread(call, chat, await resolver.Draft(call.Bot.Id, chat.Id, call.Arguments)));
        return Response(chat, message, new { message = await shapes.Of(message, call.Request.AbsoluteUrl("")) });
    }

    public async Task<object> Update(SlackCall call)
    {
        var (chat, before) = await Own(call, "cant_update_message");
        var draft = await resolver.Draft(call.Bot.Id, chat.Id, call.Arguments);
        await messageEditor.Edit(call.Bot, chat.Id, before.Id, draft.Content, draft.Format, isConverted: true);
        var message = await shapes.Of(await timeline.Get(chat.Id, before.Id), call.Request.AbsoluteUrl(""));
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
        var permalink = $"{await site.Get()}/chats/{chat.Id}/messages/{message.Id}";
        return new { channel = SlackIds.Channel(chat.Id, chat.Kind), permalink };
    }

    public async Task<object> React(SlackCall call, bool on)
    {
        var chat = await resolver.Joined(call);
        var (message, name) = (await resolver.Message(chat, call["timestamp"]), call["name"].Raw.Trim(':'));
        var emoji = Emoji.Named(name) ?? $":{name}:";
        if (message.Reactions.Any(reaction => reaction.Emoji == emoji && reaction.People.Contains(call.Bot.Id)) == on)
            throw new SlackError(on ? "already_reacted" : "no_reaction");
        try
        {
            await reactions.React(call.Bot, chat.Id, message.Id, emoji, on);
            return new { };
        }
        catch (Refusal refusal) when (refusal.Kind is RefusalKind.Invalid or RefusalKind.TooLarge)
        {
            throw new SlackError(refusal.Kind == RefusalKind.Invalid ? "invalid_name" : "too_many_emoji", refusal.Message);
        }
    }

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
}
