using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Teams;
using ChatWeb.Core.Text;

namespace ChatWeb.SlackApi;

/// <param name="Body">The start of the draft's text.</param>
/// <param name="Attachments">The rest of it.</param>
internal sealed record BotText(Draft Draft, string Body, string Attachments);

/// <summary>Resolves Slack ids, names and timestamps to chats, people and messages. Imported Slack ids work too.</summary>
internal sealed partial class SlackResolver(BotDirectory botDirectory, People people, TeamDirectory teams)
{
    private const int MaxIdsPerMessage = 200;

    public Task<BotChat?> FindChat(PersonId bot, string text) => botDirectory.ChatOf(bot, SlackIds.Number(text, "CDG"), text);

    public async Task<Person?> FindPerson(string text) =>
        await botDirectory.PersonOf(SlackIds.Number(text, "U"), text) is { } id ? (await people.Get([id])).Single() : null;

    /// <summary>The person whom a call names, or else the bot itself.</summary>
    public async Task<Person> User(SlackCall call) =>
        call["user"].Text is { } id ? await FindPerson(id) ?? throw new SlackError("user_not_found") : call.Bot;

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

    /// <summary>A new message from a bot.</summary>
    public async Task<Draft> Draft(PersonId bot, ChatId chat, LooseJson payload)
    {
        var (draft, _, attachments) = await Text(bot, chat, payload);
        return attachments == "" ? draft : draft with { Parts = [BotAttachments.Writer(attachments)] };
    }

    public Task<BotText> Text(PersonId bot, ChatId chat, LooseJson payload) => Convert(bot, chat, payload, conversion =>
    {
        var draft = conversion.Draft(chat, bot, payload);
        // A note that the text was cut follows whichever part it was cut in.
        var body = payload["attachments"].Exists ? conversion.Body : draft.Content!;
        return new BotText(draft, body, draft.Content![body.Length..].TrimStart('\n').TrimEnd());
    });

    /// <summary>Slack's text as one plain line, with names in place of ids. A link keeps its URL.</summary>
    public Task<string> Line(PersonId bot, ChatId chat, LooseJson text)
    {
        var plain = LooseJson.Of(LabelledLink().Replace(text.Raw, "${label} (<${url}>)"));
        return Convert(bot, chat, plain, conversion => UserInput.OneLine(new MrkdwnConverter(conversion).Label(plain) ?? ""));
    }

    /// <summary>Converts once to learn which ids a payload holds, and again once those are looked up.</summary>
    private async Task<T> Convert<T>(PersonId bot, ChatId chat, LooseJson payload, Func<SlackConversion, T> convert)
    {
        var mayNameTeam = payload.Bytes.IndexOf("subteam"u8) >= 0 || payload.Bytes.IndexOf("usergroup"u8) >= 0;
        var allTeams = mayNameTeam ? await teams.All((await people.Get([bot])).Single()) : [];
        var (persons, channels) = (new Dictionary<string, NamedPerson?>(), new Dictionary<string, NamedChannel?>());
        static TValue? Asked<TValue>(Dictionary<string, TValue?> known, string id) =>
            known.Count < MaxIdsPerMessage && known.TryAdd(id, default) ? default : known.GetValueOrDefault(id);
        T Read()
        {
            var conversion = new SlackConversion(id => Asked(persons, id), id => Asked(channels, id), Limits.MaxMessageLength);
            allTeams.ForEach(team => conversion.Labels[SlackIds.Team(team)] = team.Name);
            return convert(conversion);
        }

        var first = Read();
        foreach (var id in persons.Keys.ToList())
            persons[id] = await FindPerson(id) is { } person ? new(person.Id, person.Username, person.Name) : null;
        foreach (var id in channels.Keys.ToList())
        {
            channels[id] = await FindChat(bot, id) is { } named
                ? NamedChannel.AsSeenFrom(named.Id, named.Kind, named.Name, from: chat)
                : null;
        }
        return persons.Count + channels.Count > 0 ? Read() : first;
    }

    [GeneratedRegex(@"<(?<url>https?://[^<>|\s]+)\|(?<label>[^<>]+)>")]
    private static partial Regex LabelledLink();
}
