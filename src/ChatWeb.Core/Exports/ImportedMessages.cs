using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Exports;

/// <summary>What a later export changes in a message that is here.</summary>
internal sealed record Revision(EarlierMessage Earlier, SlackMessage Message, bool Rewrites)
{
    /// <summary>Version 1.0 had no threads to put a reply in.</summary>
    public bool Moves => Earlier is { HasSource: false, Placement: Placement.Chat } && Message.Placement != Placement.Chat;

    public bool Shows => Rewrites || Moves || Message is not { Reactions: [], Files: [], IsPinned: false };
}

/// <summary>Decides what becomes of one chat's records, in batches short enough that live senders barely wait for the lock.</summary>
internal sealed class ImportedMessages(
    Database database, ChatId chat, SlackRecords records, ImportedPeople people, ImportedFiles files, ImportOptions options,
    ImportReport report)
{
    private const int BatchSize = 500;
    private const int MaxBatchBytes = 4 << 20;

    private readonly ImportWriter writer = new(database, chat);
    private readonly Dictionary<Stamp, LooseJson> batch = [];
    private readonly List<Stamp> unseenParents = [];

    // A channel that workspaces share can come more than once.
    private readonly Dictionary<Stamp, int> seen = [];
    private int batchBytes;

    public async Task Add(LooseJson record)
    {
        if (records.PlaceOf(record) is not { } created)
            return;
        var fingerprint = HashCode.Combine(record["user"].Raw, record["text"].Raw);
        if (seen.TryAdd(created, fingerprint))
            batch.Add(created, record);
        else if (seen[created] == fingerprint)
            report.AlreadyPresent++;
        else
            report.Skip("has the ts of another record");
        if ((batchBytes += record.SizeInBytes) > MaxBatchBytes || batch.Count == BatchSize)
            await Flush();
    }

    public async Task Finish()
    {
        await Flush();
        var present = await EarlierMessage.In(database, chat, unseenParents.Distinct());
        bool IsMissing(Stamp stamp) => !seen.ContainsKey(stamp) && !present.ContainsKey(stamp);
        report.Leave("threads of replies whose first message is missing, which show in the chat", unseenParents.Count(IsMissing));
        report.Leave("pins of messages that the export does not hold", records.AwaitedPins.Count(pin => !seen.ContainsKey(pin)));
        if (!options.IsDry)
            await ChatClock.Change(database, chat, ImportedReplies.Link);
    }

    private async Task Flush()
    {
        var present = await EarlierMessage.In(database, chat, batch.Keys);
        var (added, revisions) = (new List<SlackMessage>(), new List<Revision>());
        try
        {
            foreach (var (created, record) in batch)
            {
                var earlier = present.GetValueOrDefault(created);
                if (await records.Read(record, created, earlier) is not { } message)
                    continue;
                if (message.Parent is { } parent && !seen.ContainsKey(parent))
                    unseenParents.Add(parent);
                if (earlier is null)
                    added.Add(message);
                else if (Revise(earlier, message) is { } revision)
                    revisions.Add(revision);
                else
                    report.AlreadyPresent++;
            }
            Count(added.Count + revisions.Count, options.IsDry ? (added, revisions) : await writer.Store(added, revisions));
        }
        finally
        {
            batch.Clear();
            batchBytes = 0;
            await files.DiscardUnattached();
        }
    }

    private Revision? Revise(EarlierMessage earlier, SlackMessage message)
    {
        if (earlier.IsFixed)
            return null;
        var differs = message.Content != earlier.Content || message.Deleted;
        var isNews = message.Deleted || ((differs || message.Groups.Length > earlier.GroupLinks) && !earlier.IsNewerThan(message));
        var isKept = isNews && earlier.WasRewrittenHere(people.Claimed);
        if (isKept && differs && earlier.SourceText != SlackMessage.Fingerprint(message.Content))
            report.Leave("texts of messages that were changed here");
        var revision = new Revision(earlier, message, Rewrites: isNews && !isKept);
        return revision.Shows || !earlier.HasSource || message.Parts.Count > earlier.SourceParts.Length ? revision : null;
    }

    private void Count(int tried, (List<SlackMessage> Added, List<Revision> Revised) done)
    {
        var updated = done.Revised.Where(revision => revision.Shows).Select(revision => revision.Message).ToList();
        report.Imported += done.Added.Count;
        report.Updated += updated.Count;
        report.AlreadyPresent += tried - done.Added.Count - updated.Count;
        report.Reactions += done.Added.Concat(updated).Sum(message => message.Reactions.Count);
        report.Files += done.Added.Concat(updated).Sum(message => message.Files.Count);
    }
}
