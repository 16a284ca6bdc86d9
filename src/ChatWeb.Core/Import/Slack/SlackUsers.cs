using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Slack;

/// <summary>A person or a bot as an export describes them.</summary>
/// <param name="Name">Null if the export has none.</param>
/// <param name="Entry">Set for someone whom a list names.</param>
internal sealed record SlackUser(string Id, string Handle, string? Name, bool IsBot, bool IsGuest, LooseJson Entry = default)
{
    public bool IsDeactivated => Entry["deleted"].IsTrue;
}

/// <summary>The people and bots of an export. External people are named only in their messages.</summary>
internal sealed class SlackUsers
{
    private const string Slackbot = "USLACKBOT";

    private readonly Dictionary<string, SlackUser> users = [];
    private readonly Dictionary<string, string> botNames = [];
    private readonly SlackConversion mentions = SlackConversion.Standalone();
    private bool hasList;

    public IEnumerable<SlackUser> Named => users.Values;

    public static async Task<SlackUsers> Read(
        SlackArchive files, IEnumerable<ArchiveFile> days, ImportReport report, CancellationToken cancel)
    {
        var found = new SlackUsers();
        foreach (var list in files.All.Where(file => file.Name == "org_users.json").Select(file => file.Path)
            .Concat(files.Workspaces.Select(workspace => $"{workspace}users.json")))
        {
            foreach (var entry in SlackChannel.Identified(await files.List(list), report))
                found.AddListed(entry);
        }
        foreach (var file in days.Concat(files.All.Where(file => file.Name == "integration_logs.json")))
        {
            cancel.ThrowIfCancellationRequested();
            await foreach (var record in file.ReadableRecords())
                found.AddFromRecord(record);
        }
        return found;
    }

    /// <summary>Someone whom the workspace's list lacks is from outside it, and so a guest.</summary>
    public SlackUser Of(string id) => users.GetValueOrDefault(id) ?? (id == Slackbot
        ? Bot(id, "Slackbot")
        : new(id, id, mentions.Labels.GetValueOrDefault(id), IsBot: false, IsGuest: hasList));

    public SlackUser AuthorOf(LooseJson record)
    {
        if (record["comment"]["user"].Or(record["user"]).Or(record["file"]["user"]).Text is { } user)
            return Of(user);
        // One integration can post under many names.
        var (bot, name) = (record["bot_id"].Text, record["username"].Or(record["bot_profile"]["name"]).Text);
        return Bot($"bot {bot} {UserInput.Shorten(name ?? "Bot", Limits.MaxNameLength)}", name ?? botNames.GetValueOrDefault(bot ?? ""));
    }

    private static SlackUser Bot(string id, string? name) => new(id, $"{name ?? "Bot"}-bot", name, IsBot: true, IsGuest: false);

    private void AddListed(LooseJson entry)
    {
        static LooseJson NameIn(LooseJson profile) => profile["display_name"].Or(profile["real_name"]).Or(profile["name"]);
        var (id, name) = (entry["id"].Raw, NameIn(entry["profile"]).Or(NameIn(entry)).Or(entry["id"]).Raw);
        var isGuest = entry["is_restricted"].IsTrue || entry["is_ultra_restricted"].IsTrue || entry["is_stranger"].IsTrue;
        hasList = true;
        users.TryAdd(id, new(id, entry["name"].Text ?? id, name, entry["is_bot"].IsTrue || id == Slackbot, isGuest, entry));
        if (entry["profile"]["bot_id"].Text is { } bot)
            botNames.TryAdd(bot, name);
    }

    private void AddFromRecord(LooseJson record)
    {
        var botName = record["bot_profile"]["name"].Or(record["username"]).Or(record["service_type"]).Or(record["app_type"]).Text;
        if (record["bot_id"].Or(record["service_id"]).Text is { } bot && botName is not null)
            botNames.TryAdd(bot, botName);
        if (record["text"].Raw is var text && text.Contains("<@"))
            new MrkdwnConverter(mentions).CollectLabels(text);
        if (record["user"].Text is not { } id || id == Slackbot || users.ContainsKey(id))
            return;
        var profile = record["user_profile"];
        var name = profile["real_name"].Or(profile["display_name"]).Or(profile["name"]).Text;
        if (record["bot_id"].Exists && (name ?? botName) is { } either)
            users[id] = Bot(id, either);
        else if (name is not null)
            users[id] = new(id, profile["name"].Text ?? name, name, IsBot: false, IsGuest: hasList || profile["is_restricted"].IsTrue);
    }
}
