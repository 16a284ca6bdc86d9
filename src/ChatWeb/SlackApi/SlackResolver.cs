using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.SlackApi;

/// <summary>Resolves Slack ids, names and timestamps to chats, people and messages. Imported Slack ids work too.</summary>
internal sealed class SlackResolver(BotDirectory botDirectory, People people)
{
    private const int MaxIdsPerMessage = 200;

    public Task<BotChat?> FindChat(PersonId bot, string text) => botDirectory.ChatOf(bot, SlackIds.Number(text, "CDG"), text);

    public async Task<Person?> FindPerson(string text) =>
        await botDirectory.PersonOf(SlackIds.Number(text, "U"), text) is { } id ? (await people.Get([id])).Single() : null;

    /// <summary>A chat that the bot is in, or an open group.</summary>
    public async Task<BotChat> Chat(SlackCall call, string argument = "channel") =>
        await FindChat(call.Bot.Id, call[argument].Raw) ?? throw new SlackError("channel_not_found");

    public async Task<BotChat> Joined(SlackCall call, string argument = "channel") => EnsureJoined(await Chat(call, argument));

    public static BotChat EnsureJoined(BotChat chat) =>
        chat.IsMember ? chat : throw new SlackError("not_in_channel", "Add the bot to the group, or call conversations.join.");

    public async Task<Message> Message(BotChat chat, LooseJson ts, string otherwise = "message_not_found", bool evenDeleted = false) =>
        SlackTime.Parse(ts.Text) is { } created && await botDirectory.MessageAt(chat.Id, created) is { } found
            && (evenDeleted || !found.Deleted)
            ? found
            : throw new SlackError(otherwise);

    /// <summary>What a bot has posted. It is read once to learn which ids it holds, and again once those are looked up.</summary>
    public async Task<Draft> Draft(PersonId bot, ChatId chat, LooseJson payload)
    {
        var (persons, channels) = (new Dictionary<string, NamedPerson?>(), new Dictionary<string, NamedChannel?>());
        static T? Asked<T>(Dictionary<string, T?> known, string id) =>
            known.Count < MaxIdsPerMessage && known.TryAdd(id, default) ? default : known.GetValueOrDefault(id);
        Draft Read() =>
            new SlackConversion(id => Asked(persons, id), id => Asked(channels, id), Limits.MaxMessageLength).Draft(chat, bot, payload);

        var draft = Read();
        foreach (var id in persons.Keys.ToList())
            persons[id] = await FindPerson(id) is { } person ? new(person.Id, person.Username, person.Name) : null;
        foreach (var id in channels.Keys.ToList())
        {
            channels[id] = await FindChat(bot, id) is { } named
                ? NamedChannel.AsSeenFrom(named.Id, named.Kind, named.Name, from: chat)
                : null;
        }
        return persons.Count + channels.Count > 0 ? Read() : draft;
    }
}
