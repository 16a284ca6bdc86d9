using ChatWeb.Core.Markup;
using ChatWeb.Core.Pins;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Reactions;

namespace ChatWeb.SlackApi;

internal sealed class ReactionAndPinMethods(
    SlackResolver resolver, SlackMessageJson shapes, ChatMethods chats, MessageReactions reactions, PinnedMessages pins)
{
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

    public async Task<object> Reactions(SlackCall call)
    {
        var chat = await resolver.Joined(call);
        var found = await resolver.Message(chat, call["timestamp"]);
        var message = await shapes.Of(found, call.Site);
        message["permalink"] = await chats.PermalinkOf(found);
        return new { type = "message", channel = SlackIds.Channel(chat.Id, chat.Kind), message };
    }

    public async Task<object> Pin(SlackCall call, bool on)
    {
        var chat = await resolver.Joined(call);
        var message = await resolver.Message(chat, call["timestamp"]);
        if (message.IsPinned == on)
            throw new SlackError(on ? "already_pinned" : "no_pin");
        try
        {
            await pins.Set(call.Bot, chat.Id, message.Id, on);
            return new { };
        }
        catch (Refusal refusal) when (refusal.Kind == RefusalKind.TooLarge)
        {
            throw new SlackError("too_many_pins", refusal.Message);
        }
    }
}
