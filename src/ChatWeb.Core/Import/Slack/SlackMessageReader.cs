using ChatWeb.Core.Accounts;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Slack;

/// <summary>Reads the records of one chat's days as messages.</summary>
internal sealed class SlackMessageReader(
    ChatId chat, SlackChannel channel, PeopleImporter people, ChatImporter chats, FileImporter files, Stamp now, ImportReport report)
{
    private const int MaxTextLength = 200_000;
    private const int MaxEmojiNameLength = 200;

    /// <summary>The pins that the channel lists, and whose messages have not come yet.</summary>
    public HashSet<Stamp> AwaitedPins { get; } =
        [.. channel.Entry["pins"].Items.Select(pin => SlackTime.Parse(pin["id"].Text)).OfType<Stamp>()];

    /// <returns>Null for a record that is skipped and counted.</returns>
    public Stamp? StampOf(LooseJson record)
    {
        var created = SlackTime.Parse(record["ts"].Text);
        var reason = record["subtype"].Raw switch
        {
            "channel_join" or "channel_leave" or "group_join" or "group_leave" => "join or leave notice",
            "message_changed" or "message_deleted" or "message_replied" => "log of a change to another message",
            var subtype when subtype.Contains("canvas") => "canvas notice",
            _ when created is null => "no valid ts",
            // It would pull the chat's clock ahead, and misdate every message sent until then.
            _ when created > now + TimeSpan.FromMinutes(5) => "ts in the future",
            _ when SlackMessageConverter.HasTooManyParts(record) => $"more than {SlackMessageConverter.MaxParts:N0} blocks and attachments",
            _ => null,
        };
        return reason is null ? created : Skip<Stamp?>(reason);
    }

    /// <returns>Null for a record that is skipped and counted.</returns>
    public async Task<ImportedMessage?> Read(LooseJson record, Stamp created, ExistingMessage? existing)
    {
        var author = await people.AuthorOf(record);
        if (people.Erased.Contains(author))
            return Skip<ImportedMessage>("by an erased person");
        HashSet<long> parts = [.. existing?.SourceParts ?? []];
        var message = record["subtype"].Text == "tombstone"
            ? new(created, author, "", TextFormat.CommonMark, record["chatweb"].Exists ? default : new(1), Deleted: true)
            : await Written(record, created, author, existing, parts);
        if (message is null)
            return null;
        var parent = SlackTime.Parse(record["chatweb"]["parent_ts"].Or(record["thread_ts"]).Text);
        return parent < created ? message with { Parent = parent, Placement = PlacementOf(record) } : message;
    }

    private async Task<ImportedMessage?> Written(
        LooseJson record, Stamp created, PersonId author, ExistingMessage? existing, HashSet<long> parts)
    {
        var (attached, stored) = await files.Of(record, existing, parts);
        var conversion = new SlackConversion(people.Find, id => chats.Seen(id, from: chat), MaxTextLength);
        var converted = new SlackMessageConverter(conversion).Of(record, attached);
        // ChatWeb's own exports carry the text as it was written.
        var own = record["chatweb"];
        var (content, format) = own["content"].Text is { } written
            ? (written, Enum.GetValues<TextFormat>().FirstOrDefault(each => $"{each}" == own["format"].Text, TextFormat.CommonMark))
            : (converted, conversion.Format);
        if (content.Length > Limits.MaxConvertedLength || (conversion.IsTruncated && !own.Exists))
            return Skip<ImportedMessage>($"longer than {MaxTextLength:N0} characters");
        if (string.IsNullOrWhiteSpace(content) && attached is [])
            return Skip<ImportedMessage>("nothing to show");
        report.LeaveOut("quotes of shared messages", record["shared"].Items.Count());
        conversion.Losses.ForEach(loss => report.LeaveOut(loss));

        var edited = record["edited"].Exists ? SlackTime.Parse(record["edited"]["ts"].Text) ?? new(1) : default;
        var isPinned = AwaitedPins.Remove(created) | record["pinned_to"].Items.Any();
        return new(created, author, content, format, edited, Deleted: false)
        {
            Mentioned = AsWritten(own, conversion.Mentioned),
            Groups = own.Exists ? GroupsOf(own) : [.. conversion.Groups],
            Reactions = await Reactions(record, existing, parts),
            Files = stored,
            IsPinned = isPinned && parts.Add(ImportedMessage.Fingerprint("pin")) && existing is not { IsPinned: true },
            OtherParts = own.Exists && existing is null && PollOf(record["poll"]) is { } poll ? [poll.Store] : [],
            Parts = parts,
        };
    }

    /// <summary>It comes closed, because an export does not say who has voted.</summary>
    private Poll? PollOf(LooseJson poll)
    {
        var options = poll["options"].Items.Take(Poll.MaxOptions).ToList();
        report.LeaveOutIf(options is not [], "voters of polls, which were closed");
        return options is [] ? null : new(
            [.. options.Select(option => UserInput.Shorten(option["text"].Raw, Poll.MaxOptionLength))],
            [.. options.Select(option => option["count"].Number ?? 0)],
            poll["voters"].Number ?? 0, poll["multiple"].IsTrue, poll["anonymous"].IsTrue, IsClosed: true);
    }

    // An export of ChatWeb 1.0 has only quoting replies, and does not say so.
    private static Placement PlacementOf(LooseJson record) => record["chatweb"].Exists
        ? Enum.GetValues<Placement>().FirstOrDefault(each => $"{each}" == record["chatweb"]["placement"].Text)
        : Placements.Of(
            inThread: true, record["subtype"].Text is "thread_broadcast" or "reply_broadcast" || record["reply_broadcast"].IsTrue);

    /// <summary>Text from ChatWeb's own export may contain a person's former username.</summary>
    private List<NamedPerson> AsWritten(LooseJson own, IEnumerable<NamedPerson> mentioned) =>
    [
        .. own["mentions"].Items
            .Select(each => people.Find(each["user"].Raw) is { } person ? person with { Username = each["as"].Raw } : null)
            .OfType<NamedPerson>().Concat(mentioned).DistinctBy(person => person.Id),
    ];

    private GroupLink[] GroupsOf(LooseJson own) =>
    [
        .. own["groups"].Items
            .Select(link => chats.Find(link["chat"].Raw) is { } group
                ? new GroupLink(UserInput.Shorten(link["as"].Raw, Limits.MaxFilterLength), group)
                : null)
            .OfType<GroupLink>(),
    ];

    private async Task<List<(string, PersonId)>> Reactions(LooseJson record, ExistingMessage? existing, HashSet<long> parts)
    {
        List<(string, PersonId)> reactions = [];
        foreach (var reaction in record["reactions"].Items)
        {
            var (name, users) = (reaction["name"].Raw, reaction["users"].Texts.Distinct().ToList());
            var named = name.Length is > 0 and < MaxEmojiNameLength ? users : [];
            report.LeaveOut(
                "reactions whose emoji or person the export does not name", (reaction["count"].Number ?? users.Count) - named.Count);
            foreach (var user in named)
            {
                var (emoji, person) = (Emoji.Named(name) ?? $":{name}:", await people.Get(user));
                var isSettled = existing?.Reactions.Contains($"{emoji} {person}") == true
                    || (existing is { HasSource: false, IsTouched: true } && people.Claimed.Contains(person));
                if (people.Erased.Contains(person))
                    report.LeaveOut("reactions by erased people");
                else if (parts.Add(ImportedMessage.Fingerprint($"{emoji} {people.OriginalOf(user)}")) && !isSettled)
                    reactions.Add((emoji, person));
            }
        }
        return reactions;
    }

    private T? Skip<T>(string reason)
    {
        report.Skip(reason);
        return default;
    }
}
