using ChatWeb.Core.Accounts;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Slack;

/// <summary>Reads the records of one chat's days as messages.</summary>
internal sealed class SlackMessageReader(
    SlackChannel channel, SlackArchive files, SlackUsers users, ImportedNames names, Stamp latest, ImportReport report)
{
    private readonly HashSet<Stamp> pins = [.. channel.Entry["pins"].Items.Select(pin => SlackTime.Parse(pin["id"].Text)).OfType<Stamp>()];

    // A channel that workspaces share can come more than once.
    private readonly Dictionary<Stamp, int> seen = [];

    /// <summary>How many of the pins that the channel lists have no message so far.</summary>
    public int MissingPins => pins.Count(pin => !seen.ContainsKey(pin));

    /// <returns>Null for a record that is skipped and counted.</returns>
    public SourceMessage? Read(LooseJson record)
    {
        if (StampOf(record) is not { } created || !IsFirstWith(created, record))
            return null;
        var (own, parent) = (record["chatweb"], SlackTime.Parse(record["chatweb"]["parent_ts"].Or(record["thread_ts"]).Text));
        var message = new SourceMessage(new(created), users.AuthorOf(record), attached => TextOf(record, attached), record.Bytes.Length)
        {
            Parent = parent < created ? new(parent.Value) : null,
            Placement = PlacementOf(record),
        };
        if (record["subtype"].Text == "tombstone")
            return message with { IsDeleted = true, Edited = own.Exists ? default : new(1) };

        List<Countable> omissions = [.. record["shared"].Items.Select(_ => SlackOmissions.Quotes)];
        return message with
        {
            Edited = record["edited"].Exists ? SlackTime.Parse(record["edited"]["ts"].Text) ?? new(1) : default,
            IsPinned = pins.Contains(created) || record["pinned_to"].Items.Any(),
            Files = [.. SlackMessageConverter.FilesOf(record).Select(file => FileOf(file, own.Exists))],
            Reactions = ReactionsOf(record),
            OtherParts = own.Exists && PollOf(record["poll"], omissions) is { } poll ? [poll.Store] : [],
            Omissions = omissions,
        };
    }

    // An export of ChatWeb 1.0 has only quoting replies, and does not say so.
    private static Placement PlacementOf(LooseJson record) => record["chatweb"].Exists
        ? Enum.GetValues<Placement>().FirstOrDefault(each => $"{each}" == record["chatweb"]["placement"].Text)
        : Placements.Of(
            inThread: true, record["subtype"].Text is "thread_broadcast" or "reply_broadcast" || record["reply_broadcast"].IsTrue);

    /// <summary>It comes closed, because an export does not say who has voted.</summary>
    private static Poll? PollOf(LooseJson poll, List<Countable> omissions)
    {
        if (poll["options"].Items.Take(Poll.MaxOptions).ToList() is not [_, ..] options)
            return null;
        omissions.Add(SlackOmissions.Voters);
        return new(
            [.. options.Select(option => UserInput.Shorten(option["text"].Raw, Poll.MaxOptionLength))],
            [.. options.Select(option => option["count"].Number ?? 0)],
            poll["voters"].Number ?? 0, poll["multiple"].IsTrue, poll["anonymous"].IsTrue, IsClosed: true);
    }

    private Stamp? StampOf(LooseJson record)
    {
        var created = SlackTime.Parse(record["ts"].Text);
        var reason = record["subtype"].Raw switch
        {
            "channel_join" or "channel_leave" or "group_join" or "group_leave" => SkipReasons.JoinOrLeave,
            "message_changed" or "message_deleted" or "message_replied" => SkipReasons.ChangeLog,
            var subtype when subtype.Contains("canvas") => SkipReasons.CanvasNotice,
            _ when created is null => SkipReasons.NoTime("ts"),
            _ when created > latest => SkipReasons.InFuture("ts"),
            _ when SlackMessageConverter.HasTooManyParts(record) => SkipReasons.TooManyParts(SlackMessageConverter.MaxParts),
            _ => null,
        };
        if (reason is null)
            return created;
        report.Skip(reason);
        return null;
    }

    private bool IsFirstWith(Stamp created, LooseJson record)
    {
        var fingerprint = HashCode.Combine(record["user"].Raw, record["text"].Raw);
        if (seen.TryAdd(created, fingerprint))
            return true;
        if (seen[created] == fingerprint)
            report.AlreadyPresent++;
        else
            report.Skip(SkipReasons.RepeatedTs);
        return false;
    }

    // Slack gives every file a title, which is mostly its name again.
    private SourceFile FileOf(LooseJson file, bool isOwn)
    {
        var (name, title) = (file["name"].Or(file["title"]).Text, isOwn ? file["title"].Text : SlackMessageConverter.NameOf(file));
        return new(file["id"].Raw, name, files.BytesOf(file), title == name ? null : UserInput.ExternalName(title));
    }

    private SourceText? TextOf(LooseJson record, IReadOnlyCollection<string> attached)
    {
        var conversion = new SlackConversion(names.Person, names.Channel, SourceMessage.MaxTextLength);
        var converted = new SlackMessageConverter(conversion).Of(record, attached);
        // ChatWeb's own exports carry the text as it was written.
        var own = record["chatweb"];
        var (content, format) = own["content"].Text is { } written
            ? (written, Enum.GetValues<TextFormat>().FirstOrDefault(each => $"{each}" == own["format"].Text, TextFormat.CommonMark))
            : (converted, conversion.Format);
        return conversion.IsTruncated && !own.Exists
            ? null
            : new(
                content, format, AsWritten(own, conversion.Mentioned), own.Exists ? GroupsOf(own) : [.. conversion.Groups],
                conversion.Losses);
    }

    /// <summary>Text from ChatWeb's own export may contain a person's former username.</summary>
    private List<NamedPerson> AsWritten(LooseJson own, IEnumerable<NamedPerson> mentioned) =>
    [
        .. own["mentions"].Items
            .Select(each => names.Person(each["user"].Raw) is { } person ? person with { Username = each["as"].Raw } : null)
            .OfType<NamedPerson>().Concat(mentioned).DistinctBy(person => person.Id),
    ];

    private GroupLink[] GroupsOf(LooseJson own) =>
    [
        .. own["groups"].Items
            .Select(link => names.Chat(link["chat"].Raw) is { } group
                ? new GroupLink(UserInput.Shorten(link["as"].Raw, Limits.MaxFilterLength), group)
                : null)
            .OfType<GroupLink>(),
    ];

    private List<(string, SourcePerson)> ReactionsOf(LooseJson record)
    {
        List<(string, SourcePerson)> reactions = [];
        foreach (var reaction in record["reactions"].Items)
        {
            var (name, listed) = (reaction["name"].Raw, reaction["users"].Texts.Distinct().ToList());
            var named = name.Length is > 0 and < SourceMessage.MaxEmojiNameLength ? listed : [];
            report.LeaveOut(Omissions.NamelessReactions, (reaction["count"].Number ?? listed.Count) - named.Count);
            reactions.AddRange(named.Select(user => (Emoji.Named(name) ?? $":{name}:", users.Of(user))));
        }
        return reactions;
    }
}
