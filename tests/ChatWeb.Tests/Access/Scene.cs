using System.Text;
using System.Text.RegularExpressions;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Teams;

namespace ChatWeb.Tests.Access;

/// <summary>
/// The people and the chat that the <see cref="RouteTable"/> speaks of. Its one message is the member's, and names a stranger.
/// </summary>
internal sealed class Scene(Node node, Dictionary<string, Person> people, ChatId chat, Message message, ChatId open) : IAsyncDisposable
{
    public const string Confidential = "confidential plans";
    public const string StrangersName = "Nobody Known";

    private readonly Dictionary<string, Client> clients = [];
    private string picture;
    private long? section;
    private TestBot runningBot;

    public static async Task<Scene> Set(Node node, ChatId open, int number)
    {
        var people = new Dictionary<string, Person>();
        foreach (var part in RouteTable.Callers.Concat(["other", "stranger"]).Skip(1))
        {
            people[part] = await node.AddPerson(
                $"{part}{number}", part == "stranger" ? StrangersName : null, admin: part == "admin", guest: part == "guest");
        }
        var chat = await node.Get<ChatCreator>().CreateGroup(
            people["manager"], ChatKind.Private, "Board", [people["guest"], people["member"], people["deactivated"], people["other"]],
            hasManagers: true);
        var sent = await node.Get<MessageSender>().Send(new(chat, people["member"].Id, $"{Confidential} for @stranger{number}"));
        people["bot"] = (await TestBot.Add(node, username: $"bot{number}")).Person;
        return new(node, people, chat, sent.Message, open);
    }

    public Person this[string part] => people[part];

    public static async Task<(int Status, string Text)> Ask(Client client, string method, string path, string sent)
    {
        if (path == "/events")
        {
            using var stream = await client.Listen($"?{sent}");
            return (stream.Status, "");
        }

        var type = sent.StartsWith('{') ? "application/json" : "application/x-www-form-urlencoded";
        var response = await (method == "GET"
            ? client.Get(sent == "" ? path : $"{path}?{sent}")
            : client.Send(new(method), path, new StringContent(sent, Encoding.UTF8, type)));
        return (response.Status, response.Text);
    }

    public async Task<Client> ClientOf(string caller)
    {
        if (clients.TryGetValue(caller, out var known))
            return known;
        var client = clients[caller] = people.TryGetValue(caller, out var person) ? await node.ClientOf(person) : new(node.Url);
        if (caller == "deactivated")
            await node.Get<Deactivation>().Set(people["admin"], person.Id, deactivated: true);
        return client;
    }

    /// <summary>Puts a running bot in the place of the one that is away.</summary>
    /// <returns>Its address.</returns>
    public async Task<string> StartBotOverHttp()
    {
        runningBot = await TestBot.Add(node, overHttp: true, $"running{chat}");
        people["bot"] = runningBot.Person;
        await runningBot.Start(node.Url);
        return (await node.Get<Core.Bots.BotAccounts>().Get(runningBot.Person.Id)).Url;
    }

    public ValueTask DisposeAsync() => runningBot?.DisposeAsync() ?? ValueTask.CompletedTask;

    public async Task<string> Fill(string text, string caller)
    {
        var needsFile = Regex.IsMatch(text, @"\{id\}/(file|thumbnail|picture)$|\{position\}");
        if (needsFile)
        {
            picture ??= (await (await ClientOf("member")).Upload(chat, "a.png", Samples.Png()))
                .Attribute("article", "data-message-id");
        }

        var poll = Regex.IsMatch(text, "/(votes|poll/close)")
            ? await node.Get<MessageSender>().Send(Poll.Parse(["a", "b"], false, false).AddTo(new(chat, message.SenderId, Confidential)))
            : null;
        var scheduled = text.Contains("{scheduledId}")
            ? await node.Get<ScheduledMessages>().Add(new(chat, message.SenderId, Confidential), Stamp.At((await node.Now()).AddDays(1)))
            : null;
        if (text.Contains("{sectionId}"))
            section ??= await AddSection(message.SenderId);
        if (text.Contains("{team}"))
            await node.Get<TeamEditor>().Replace(people["admin"], $"team{chat}", []);
        return Regex.Replace(text, @"\{(\w+)\}", place => place.Groups[1].Value switch
        {
            "chatId" or "groupId" or "chat" => $"{chat}",
            "team" => $"team{chat}",
            "scheduledId" => $"{scheduled.Id}",
            "sectionId" => $"{section}",
            "open" => $"{open}",
            "id" or "messageId" => needsFile ? picture : $"{(poll?.Message ?? message).Id}",
            "personId" => $"{people["other"].Id}",
            "botId" => $"{people["bot"].Id}",
            "method" => "conversations.list",
            "username" => people["other"].Username,
            "stranger" => people["stranger"].Username,
            "me" => people.GetValueOrDefault(caller)?.Username ?? "nobody",
            "password" => Node.Password,
            "position" => "0",
            "ids" => "1-2",
            "build" or "secret" or "emojiName" or "fileId" => "unknown",
            "name" => "style.css",
            "documentName" => "v1",
            "emoji" => ":tada:",
            "kind" => "Inbox",
            var other => throw new ArgumentException($"The scene has no {other}."),
        });
    }

    private async Task<long> AddSection(PersonId person)
    {
        await node.Get<ChatListLayouts>().Add(person, Confidential);
        return (await node.Get<ChatListLayouts>().Of(person)).Sections[^1].Id;
    }
}
