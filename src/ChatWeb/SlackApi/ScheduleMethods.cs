using ChatWeb.Core.Bots;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Slack;

namespace ChatWeb.SlackApi;

/// <summary>The methods for a bot's scheduled messages.</summary>
internal sealed class ScheduleMethods(
    SlackResolver resolver, ChatMethods chats, BotDirectory botDirectory, ScheduledMessages scheduled, Database database)
{
    public async Task<object> Add(SlackCall call)
    {
        var chat = await chats.Destination(call, call["channel"].Raw);
        var (at, now) = (SlackTime.Parse(call["post_at"].Text) ?? throw new SlackError("invalid_time"), await database.Now());
        if (at <= now || at > now + TimeSpan.FromDays(ScheduledMessages.MaxDaysAhead))
            throw new SlackError(at <= now ? "time_in_past" : "time_too_far");
        if ((await scheduled.Of(call.Bot.Id, page: 1)).Total >= ScheduledMessages.MaxPerPerson)
            throw new SlackError("restricted_too_many", $"At most {ScheduledMessages.MaxPerPerson} messages of one bot can wait.");

        var draft = await chats.InThread(call, chat, await resolver.Draft(call.Bot.Id, chat.Id, call.Arguments));
        var (message, bot) = (await scheduled.Add(draft, at), call.Bot.Id);
        return new
        {
            channel = SlackIds.Channel(chat.Id, chat.Kind),
            scheduled_message_id = IdOf(message),
            post_at = at.Time.ToUnixTimeSeconds(),
            message = new { type = "message", user = SlackIds.User(bot), bot_id = SlackIds.Bot(bot), text = TextOf(message) },
        };
    }

    public async Task<object> List(SlackCall call)
    {
        var only = call["channel"].Text is null ? null : await resolver.Chat(call);
        var (oldest, latest) = (SlackTime.Parse(call["oldest"].Text) ?? default, SlackTime.Parse(call["latest"].Text) ?? Stamp.Last);
        var kinds = (await botDirectory.ChatsOf(call.Bot.Id)).ToDictionary(chat => chat.Id, chat => chat.Kind);
        var (messages, response_metadata) = call.Page(
            (await scheduled.All(call.Bot.Id))
                .Where(each => each.ChatId == (only?.Id ?? each.ChatId) && each.SendAt >= oldest && each.SendAt <= latest),
            message => message.Id);
        return new
        {
            scheduled_messages = messages.Select(message => new
            {
                id = IdOf(message),
                channel_id = SlackIds.Channel(message.ChatId, kinds.GetValueOrDefault(message.ChatId)),
                post_at = message.SendAt.Time.ToUnixTimeSeconds(),
                text = TextOf(message),
            }),
            response_metadata,
        };
    }

    public async Task<object> Delete(SlackCall call)
    {
        try
        {
            await scheduled.Cancel(call.Bot.Id, SlackIds.Number(call["scheduled_message_id"].Raw, "Q") ?? 0);
            return new { };
        }
        catch (Refusal refusal)
        {
            throw new SlackError("invalid_scheduled_message_id", refusal.Message);
        }
    }

    private static string IdOf(ScheduledMessage message) => SlackIds.Of('Q', message.Id);

    private static string TextOf(ScheduledMessage message) =>
        new MrkdwnWriter(_ => null, []).Of(new MessageText(message.Content, message.Format));
}
