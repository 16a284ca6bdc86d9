using System.Text.Json.Nodes;
using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.SlackApi;

/// <summary>What a bot is sent, by either transport.</summary>
internal sealed class BotPayloads(SlackMessageJson shapes, AccessCache access, People people)
{
    public async Task<string> TeamId() => $"T{(await access.Installation()).Id.ToUpperInvariant()}";

    public async Task<object> Event(PersonId bot, BotChat chat, BotEvent botEvent, string site)
    {
        var team = await TeamId();
        var inner = botEvent.Message is { } about ? Inner(chat, botEvent, about, await shapes.Of(about, site)) : Joined(chat, botEvent);
        return new
        {
            type = "event_callback",
            team_id = team,
            api_app_id = SlackIds.App(bot),
            // The same for each try, so that a bot can tell a repeat.
            event_id = $"Ev{chat.Id}X{botEvent.Position}",
            event_time = botEvent.At.Time.ToUnixTimeSeconds(),
            authorizations = new[] { new { team_id = team, user_id = SlackIds.User(bot), is_bot = true, is_enterprise_install = false } },
            @event = CompactJson.Merge(inner, new { team, event_ts = SlackTime.Format(botEvent.At) }),
        };
    }

    public async Task<Dictionary<string, string>> Command(CommandRun run, BotChat chat, string secret, string site) => new()
    {
        ["command"] = run.Command,
        ["text"] = MrkdwnWriter.Escape(run.Text),
        ["team_id"] = await TeamId(),
        ["api_app_id"] = SlackIds.App(run.BotId),
        ["channel_id"] = SlackIds.Channel(chat.Id, chat.Kind),
        ["channel_name"] = chat.Kind == ChatKind.Direct ? "directmessage" : GroupNames.Of(chat.Name),
        ["user_id"] = SlackIds.User(run.PersonId),
        ["user_name"] = (await people.Get([run.PersonId])).Single().Username,
        ["is_enterprise_install"] = "false",
        ["response_url"] = $"{site}/slack/answers/{secret}",
        ["trigger_id"] = $"{run.Id}",
    };

    // Slack gives a private channel the type C too, unless it is a very old one.
    private static JsonObject Joined(BotChat chat, BotEvent botEvent) => CompactJson.Merge([], new
    {
        type = "member_joined_channel",
        user = SlackIds.User(botEvent.Person),
        channel = SlackIds.Channel(chat.Id, chat.Kind),
        channel_type = "C",
        inviter = botEvent.Inviter is { } inviter ? SlackIds.User(inviter) : null,
    });

    private static JsonObject Inner(BotChat chat, BotEvent botEvent, Message about, JsonObject message)
    {
        var (channel, ts) = (SlackIds.Channel(chat.Id, chat.Kind), SlackTime.Format(about.Created));
        var place = new
        {
            channel,
            channel_type = chat.Kind switch
            {
                ChatKind.Open => "channel",
                ChatKind.Private => "group",
                _ => chat.Partner is null ? "mpim" : "im",
            },
        };
        // What it said before is not kept.
        var previous_message = new { type = "message", ts, user = SlackIds.User(about.SenderId), text = "" };
        JsonObject Change(string subtype, object details) =>
            CompactJson.Merge(CompactJson.Merge(CompactJson.Merge([],
                new { type = "message", subtype, hidden = true, ts = SlackTime.Format(botEvent.At) }), place), details);
        return botEvent.Kind switch
        {
            BotEventKind.Sent => CompactJson.Merge(AsSent(message), place),
            BotEventKind.Mentioned => CompactJson.Merge(AsSent(message), new { type = "app_mention", channel }),
            BotEventKind.Edited => Change("message_changed", new { message, previous_message }),
            BotEventKind.Deleted => Change("message_deleted", new { deleted_ts = ts, previous_message }),
            _ => CompactJson.Merge([], new
            {
                type = botEvent.Kind == BotEventKind.Reacted ? "reaction_added" : "reaction_removed",
                user = SlackIds.User(botEvent.Person),
                reaction = Emoji.NameOf(botEvent.Emoji!),
                item_user = SlackIds.User(about.SenderId),
                item = new { type = "message", channel, ts },
            }),
        };
    }

    /// <summary>Removes the replies and reactions that a late-delivered message has gained, because later events report those.</summary>
    private static JsonObject AsSent(JsonObject message)
    {
        if (JsonNode.DeepEquals(message["thread_ts"], message["ts"]))
            message.Remove("thread_ts");
        foreach (var name in (string[])["reply_count", "latest_reply", "reactions"])
            message.Remove(name);
        return message;
    }
}
