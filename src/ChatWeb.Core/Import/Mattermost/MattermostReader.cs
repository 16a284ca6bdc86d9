using System.Text.RegularExpressions;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>Reads a Mattermost bulk export. It goes through the lines once, and keeps the posts on disk until they are asked for.</summary>
internal sealed partial class MattermostReader : IExportReader
{
    private const int MaxBrokenLinesNamed = 20;
    private const double ShareOfReading = 0.1;

    private readonly MattermostArchive files;
    private readonly Stamp latest;
    private readonly ImportReport report;
    private readonly Action<double> progress;
    private readonly PostSpool spool;
    private readonly MattermostEmoji emoji = new();
    private readonly MattermostPeople people;
    private readonly MattermostChannels channels;
    private readonly MattermostPostReader posts;
    private readonly List<SourceEmoji> customEmoji = [];
    private ILookup<string, string>? channelsByName;
    private Stamp asOf;
    private bool hasFollowers;
    private bool hasTypedNotices;
    private long brokenLines;
    private long postsRead;

    /// <param name="latest">A post that is dated after this is skipped.</param>
    public MattermostReader(MattermostArchive files, TempFolder temp, Stamp latest, ImportReport report, Action<double> progress)
    {
        (this.files, this.latest, this.report, this.progress) = (files, latest, report, progress);
        spool = new(temp);
        people = new(files, emoji);
        channels = new(people, new(emoji), latest, report);
        posts = new(files, people, emoji, latest, report);
    }

    public async Task<SourceSite> ReadSite(CancellationToken cancel)
    {
        try
        {
            await foreach (var line in JsonLines.Of(files.Lines))
            {
                cancel.ThrowIfCancellationRequested();
                if (line.Damage is null)
                    Add(line.Value["type"].Raw, line.Value);
                else
                    AddBroken(line);
                progress(ShareOfReading * line.End / Math.Max(line.End, files.Lines.Size));
            }
        }
        catch (InvalidDataException error)
        {
            throw Refusal.Invalid(files.Lines.Explain(error));
        }
        if (brokenLines > MaxBrokenLinesNamed)
        {
            report.BrokenFiles.Add(
                Phrase.Plural(brokenLines, "{1} has {0} broken line in all.", "{1} has {0} broken lines in all.", files.Lines.Path));
        }
        return new([.. people.Listed], channels.Chats())
        {
            Emoji = customEmoji,
            Teams = channels.Teams(),
            HasReadMarks = channels.HasReadMarks || hasFollowers,
            ChangingIdPrefix = MattermostIds.Prefix,
        };
    }

    public IAsyncEnumerable<SourceMessage> Messages(IReadOnlyList<SourceChat> parts, ImportedNames names)
    {
        var (team, byName) = (channels.TeamOf(parts[0].Id), channelsByName ??= channels.IdsByName());
        // A direct chat is in no team, so a name there means a channel only if no team repeats it.
        NamedChannel? ChannelNamed(string name) => team is not null
            ? names.Channel(MattermostIds.Channel(team, name))
            : byName[name].ToList() is [var only] ? names.Channel(only) : null;

        return spool.Of(parts.Select(part => part.Id)).Select(each =>
        {
            progress(ShareOfReading + ((1 - ShareOfReading) * ++postsRead / spool.Count));
            return posts.Read(each.Id, each.Root, each.Post, names.Person, ChannelNamed, mayBeUntypedNotice: !hasTypedNotices);
        }).OfType<SourceMessage>().ToAsyncEnumerable();
    }

    public void Dispose() => spool.Dispose();

    private void Add(string type, LooseJson line)
    {
        var data = line[type];
        switch (type, data["username"].Or(data["name"]).Text)
        {
            case ("version", _):
                if (data.Number is not (null or 1))
                    throw Refusal.Invalid($"{files.Lines.Path} has version {data.Raw} of Mattermost's format. ChatWeb reads version 1.");
                asOf = DateTimeOffset.TryParse(line["info"]["created"].Raw, out var made) ? Stamp.At(made) : default;
                break;
            case ("post", _):
                AddThread(data["channel"].Text is { } channel ? channels.IdOf(data["team"].Raw, channel) : null, data);
                break;
            case ("direct_post", _):
                AddThread(channels.IdOfDirect([.. data["channel_members"].Texts]), data);
                break;
            case ("direct_channel", _):
                report.LeaveOutIf(!channels.AddDirect(data), MattermostOmissions.Unnamed);
                break;
            case ("user" or "bot", { } username):
                people.Add(username, data, isBot: type == "bot", asOf);
                channels.AddMemberships(username, data);
                break;
            case ("team", { } name):
                channels.AddTeam(name, data);
                break;
            case ("channel", { } name):
                channels.AddChannel(name, data);
                break;
            case ("emoji", { } name):
                emoji.Custom.Add(name);
                if (files.Find(data["image"]) is { } picture)
                    customEmoji.Add(new(name, picture));
                else
                    report.LeaveOut(MattermostOmissions.MissingEmoji);
                break;
            case ("user" or "bot" or "team" or "channel" or "emoji", null):
                report.LeaveOut(MattermostOmissions.Unnamed);
                break;
            default:
                report.LeaveOut(type is "role" or "scheme" ? MattermostOmissions.Permissions : MattermostOmissions.UnknownLines);
                break;
        }
    }

    private void AddThread(string? chat, LooseJson post)
    {
        hasFollowers |= post["thread_followers"].Items.Any();
        hasTypedNotices |= MattermostPostReader.IsSystem(post);
        var root = AddPost(chat, post, root: null);
        foreach (var reply in post["replies"].Items)
            report.LeaveOutIf(AddPost(chat, reply, root) is not null && root is null, Omissions.Threads);
    }

    private SourceMessageId? AddPost(string? chat, LooseJson post, SourceMessageId? root)
    {
        var time = MattermostIds.Time(post["create_at"]);
        // As in Mattermost, a reply that is dated before its root moves up to it.
        if (chat is not null && post["user"].Text is not null && time <= latest)
            return spool.Add(chat, post, Stamp.Later(time.Value, root?.Time ?? default), root);
        report.Skip(time is null ? SkipReasons.NoTime("create_at")
            : time > latest ? SkipReasons.InFuture("create_at")
            : SkipReasons.NoChannelOrUser);
        return null;
    }

    /// <summary>Without one of its people or channels, the rest would be stored wrongly, and a later import could not mend that.</summary>
    private void AddBroken(JsonLine line)
    {
        var explanation = Phrase.Sentences($"{files.Lines.Path}, line {line.Number}, cannot be read.", line.Damage);
        if (ListLine().IsMatch(line.Start))
            throw Refusal.Invalid(Lists.Lines([explanation, "It describes a person, a team or a channel, so nothing was imported."]));
        report.Skip(SkipReasons.BrokenLine);
        if (++brokenLines <= MaxBrokenLinesNamed)
            report.BrokenFiles.Add(explanation);
    }

    [GeneratedRegex(@"^\s*\{\s*""type""\s*:\s*""(?:user|bot|team|channel)""")]
    private static partial Regex ListLine();
}
