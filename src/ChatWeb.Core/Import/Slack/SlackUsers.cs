using ChatWeb.Core.Accounts;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Slack;

/// <summary>The people and bots of an export. External people are named only in their messages.</summary>
internal sealed class SlackUsers
{
    private const string Slackbot = "USLACKBOT";

    private readonly Dictionary<string, SourcePerson> users = [];
    private readonly Dictionary<string, string> botNames = [];
    private readonly SlackConversion mentions = SlackConversion.Standalone();
    private bool hasList;

    public IEnumerable<SourcePerson> Named => users.Values;

    public static async Task<SlackUsers> Read(
        SlackArchive files, IEnumerable<ArchiveFile> days, ImportReport report, CancellationToken cancel)
    {
        var (found, pictures) = (new SlackUsers(), files.Pictures(SlackLayout.ProfilePicturesFolder).ToDictionary());
        foreach (var list in files.All.Where(file => file.Name == "org_users.json").Select(file => file.Path)
            .Concat(files.Workspaces.Select(workspace => $"{workspace}users.json")))
        {
            foreach (var entry in SlackChannel.Identified(await files.List(list), report))
                found.AddListed(entry, pictures.GetValueOrDefault(entry["id"].Raw));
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
    public SourcePerson Of(string id) => users.GetValueOrDefault(id) ?? (id == Slackbot
        ? Bot(id, "Slackbot")
        : new(id, id, mentions.Labels.GetValueOrDefault(id), IsBot: false, IsGuest: hasList));

    public SourcePerson AuthorOf(LooseJson record)
    {
        if (record["comment"]["user"].Or(record["user"]).Or(record["file"]["user"]).Text is { } user)
            return Of(user);
        // One integration can post under many names.
        var (bot, name) = (record["bot_id"].Text, record["username"].Or(record["bot_profile"]["name"]).Text);
        return Bot($"bot {bot} {UserInput.Shorten(name ?? "Bot", Limits.MaxNameLength)}", name ?? botNames.GetValueOrDefault(bot ?? ""));
    }

    private static SourcePerson Bot(string id, string? name) => new(id, $"{name ?? "Bot"}-bot", name, IsBot: true, IsGuest: false);

    private static SourceProfile ProfileOf(LooseJson entry, LooseJson profile) => new(
        profile["title"].Raw, $"{MrkdwnConverter.WithEmoji(profile["status_emoji"].Raw)} {profile["status_text"].Raw}",
        SlackTime.Parse(profile["status_expiration"].Text), entry["tz"].Text, SlackTime.Parse(entry["updated"].Text) ?? default);

    private static IEnumerable<Countable> OmissionsOf(LooseJson entry, LooseJson profile, string? email)
    {
        if (entry["is_admin"].IsTrue || entry["is_owner"].IsTrue)
            yield return SlackOmissions.AdminRoles;
        if (profile["image_original"].Exists)
            yield return Omissions.MissingPictures;
        if (profile["phone"].Text is not null || profile["fields"].HasFields)
            yield return SlackOmissions.ProfileFields;
        if (email is null && profile["email"].Text is not null)
            yield return Omissions.UnusableEmails;
    }

    private void AddListed(LooseJson entry, ArchiveFile? picture)
    {
        static LooseJson NameIn(LooseJson profile) => profile["display_name"].Or(profile["real_name"]).Or(profile["name"]);
        var (id, name) = (entry["id"].Raw, NameIn(entry["profile"]).Or(NameIn(entry)).Or(entry["id"]).Raw);
        var isGuest = entry["is_restricted"].IsTrue || entry["is_ultra_restricted"].IsTrue || entry["is_stranger"].IsTrue;
        hasList = true;
        // Slack confirms an address before it lets anyone in, unless the export says otherwise.
        var email = entry["is_email_confirmed"].IsFalse ? null : EmailAddresses.TryParse(entry["profile"]["email"].Text);
        users.TryAdd(id, new(id, entry["name"].Text ?? id, name, entry["is_bot"].IsTrue || id == Slackbot, isGuest)
        {
            IsDeactivated = entry["deleted"].IsTrue,
            Email = email,
            Profile = ProfileOf(entry, entry["profile"]),
            Picture = picture,
            Omissions = [.. OmissionsOf(entry, entry["profile"], email)],
        });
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
