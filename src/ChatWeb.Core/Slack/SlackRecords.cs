using ChatWeb.Core.Accounts;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;

namespace ChatWeb.Core.Slack;

/// <summary>Reads the records of day files as messages.</summary>
internal sealed class SlackRecords(
    ExportFiles files, ImportedPeople people, Dictionary<string, string> channelNames, Dictionary<string, ChatId> chats,
    Uploads uploads, Stamp now, ImportReport report)
{
    private const int LongestContent = 200_000;

    /// <summary>The message, or null for a record that is skipped and counted.</summary>
    public async Task<SlackMessage?> Read(LooseJson record)
    {
        var subtype = record["subtype"].Text;
        if (subtype is "channel_join" or "channel_leave" or "group_join" or "group_leave")
            return Skip("join or leave notice");
        if (subtype is "message_changed" or "message_deleted" or "message_replied")
            return Skip("log of a change to another message");
        if (subtype?.Contains("canvas") == true)
            return Skip("canvas notice");
        if (SlackTime.Parse(record["ts"].Text) is not { } created)
            return Skip("no valid ts");

        // It would pull the chat's clock ahead, and misdate every message sent until then.
        if (created.Time > now.Time.AddMinutes(5))
            return Skip("ts in the future");

        var deleted = subtype == "tombstone";
        var attached = record["files"].Items.Where(each => BytesOf(each) is not null).Take(Limits.FilesInMessage).ToList();
        var mrkdwn = new Mrkdwn(people.Find, channelNames.GetValueOrDefault);
        var converted = deleted ? "" : new SlackContent(mrkdwn).Of(record, [.. attached.Select(each => each["id"].Raw)]);

        // ChatWeb's own exports carry the text as it was written.
        var content = record["chatweb"]["content"].Text ?? converted;
        if (content.Length > LongestContent)
            return Skip($"longer than {LongestContent:N0} characters");
        if (string.IsNullOrWhiteSpace(content) && !deleted && attached is [])
            return Skip("nothing to show");

        var author = await people.AuthorOf(record);
        if (people.Erased.Contains(author))
            return Skip("by an erased person");

        var format = record["chatweb"]["format"].Text == nameof(TextFormat.Chat) ? TextFormat.Chat : TextFormat.CommonMark;
        var parent = SlackTime.Parse(record["chatweb"]["parent_ts"].Text ?? record["thread_ts"].Text);
        return new(
            created, author, content, format, record["edited"].Exists, deleted, parent < created ? parent : null,
            AsWritten(record, mrkdwn.Mentioned), deleted ? [] : await Reactions(record), await Store(attached))
        {
            Placement = Enum.GetValues<Placement>().FirstOrDefault(each => $"{each}" == record["chatweb"]["placement"].Text),
            Groups = [.. record["chatweb"]["groups"].Items.Where(link => chats.ContainsKey(link["chat"].Raw))
                .Select(link => new GroupLink(TypedText.Shorten(link["as"].Raw, Limits.FilterCharacters), chats[link["chat"].Raw]))],
            IsPinned = !deleted && record["pinned_to"].Items.Any(),
        };
    }

    /// <summary>The text of ChatWeb's own export may have a username that its person has since left.</summary>
    private List<Named> AsWritten(LooseJson record, IEnumerable<Named> mentioned) =>
    [
        .. record["chatweb"]["mentions"].Items
            .Select(each => people.Find(each["user"].Raw) is { } person ? person with { Username = each["as"].Raw } : null)
            .OfType<Named>().Concat(mentioned).DistinctBy(person => person.Id),
    ];

    private ExportFile? BytesOf(LooseJson file) => files[SlackExport.UploadPath(file["id"].Raw, file["name"].Raw)];

    private async Task<List<StoredFile>> Store(List<LooseJson> attached)
    {
        List<StoredFile> stored = [];
        foreach (var file in attached)
        {
            await using var bytes = BytesOf(file)!.Open();
            stored.Add(await uploads.Save(file["name"].Raw, bytes, most: long.MaxValue));
        }
        return stored;
    }

    private async Task<List<(string, PersonId)>> Reactions(LooseJson record)
    {
        var reactions = new List<(string Emoji, PersonId Person)>();
        foreach (var reaction in record["reactions"].Items.Where(each => each["name"].Text is { Length: < 200 }))
        {
            var emoji = Emoji.Named(reaction["name"].Raw) ?? $":{reaction["name"].Raw}:";
            foreach (var user in reaction["users"].Texts)
                reactions.Add((emoji, await people.Get(user)));
        }
        return [.. reactions.Distinct().Where(reaction => !people.Erased.Contains(reaction.Person))];
    }

    private SlackMessage? Skip(string reason)
    {
        report.Skip(reason);
        return null;
    }
}
