using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Slack;

/// <summary>What a later export changes in an existing message.</summary>
internal sealed record MessageRevision(ExistingMessage Existing, ImportedMessage Message, bool Rewrites)
{
    /// <summary>Version 1.0 had no threads to put a reply in.</summary>
    public bool Moves => Existing is { HasSource: false, Placement: Placement.Chat } && Message.Placement != Placement.Chat;

    public bool IsVisible => Rewrites || Moves || Message is not { Reactions: [], Files: [], IsPinned: false };
}

/// <summary>Imports one chat's records, in batches small enough that live sends hardly wait for the chat's lock.</summary>
internal sealed class MessageImporter(
    Database database, ImportWriter writer, ChatId chat, SlackMessageReader records, PeopleImporter people, FileImporter files,
    ImportOptions options, ImportReport report)
{
    private const int BatchSize = 500;
    private const int MaxBatchBytes = 4 << 20;

    private readonly Dictionary<Stamp, LooseJson> batch = [];
    private readonly List<Stamp> unseenParents = [];

    // A channel that workspaces share can come more than once.
    private readonly Dictionary<Stamp, int> seen = [];
    private int batchBytes;

    public async Task Add(LooseJson record)
    {
        if (records.StampOf(record) is not { } created)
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
        var present = await ExistingMessage.In(database, chat, unseenParents.Distinct());
        bool IsMissing(Stamp stamp) => !seen.ContainsKey(stamp) && !present.ContainsKey(stamp);
        report.LeaveOut("threads of replies whose first message is missing, which show in the chat", unseenParents.Count(IsMissing));
        report.LeaveOut("pins of messages that the export does not hold", records.AwaitedPins.Count(pin => !seen.ContainsKey(pin)));
        if (!options.IsDryRun)
            await ChatClock.Change(database, chat, ReplyLinker.Link);
    }

    private async Task Flush()
    {
        var present = await ExistingMessage.In(database, chat, batch.Keys);
        var (added, revisions) = (new List<ImportedMessage>(), new List<MessageRevision>());
        try
        {
            foreach (var (created, record) in batch)
            {
                var existing = present.GetValueOrDefault(created);
                if (await records.Read(record, created, existing) is not { } message)
                    continue;
                if (message.Parent is { } parent && !seen.ContainsKey(parent))
                    unseenParents.Add(parent);
                if (existing is null)
                    added.Add(message);
                else if (Revise(existing, message) is { } revision)
                    revisions.Add(revision);
                else
                    report.AlreadyPresent++;
            }
            Count(added.Count + revisions.Count, options.IsDryRun ? (added, revisions) : await writer.Store(added, revisions));
        }
        finally
        {
            batch.Clear();
            batchBytes = 0;
            await files.DiscardUnattached();
        }
    }

    private MessageRevision? Revise(ExistingMessage existing, ImportedMessage message)
    {
        if (existing.IsFixed)
            return null;
        var differs = message.Content != existing.Content || message.Deleted;
        var isNews = message.Deleted || ((differs || message.Groups.Length > existing.GroupLinks) && !existing.IsNewerThan(message));
        var isKept = isNews && existing.WasRewrittenHere(people.Claimed);
        if (isKept && differs && existing.SourceText != ImportedMessage.Fingerprint(message.Content))
            report.LeaveOut("texts of messages that were changed here");
        var revision = new MessageRevision(existing, message, Rewrites: isNews && !isKept);
        return revision.IsVisible || !existing.HasSource || message.Parts.Count > existing.SourceParts.Length ? revision : null;
    }

    private void Count(int tried, (List<ImportedMessage> Added, List<MessageRevision> Revised) done)
    {
        var updated = done.Revised.Where(revision => revision.IsVisible).Select(revision => revision.Message).ToList();
        report.Imported += done.Added.Count;
        report.Updated += updated.Count;
        report.AlreadyPresent += tried - done.Added.Count - updated.Count;
        report.Reactions += done.Added.Concat(updated).Sum(message => message.Reactions.Count);
        report.Files += done.Added.Concat(updated).Sum(message => message.Files.Count);
    }
}
