using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Writing;

/// <summary>What a later export changes in an existing message.</summary>
internal sealed record MessageRevision(ExistingMessage Existing, ImportedMessage Message, bool Rewrites)
{
    /// <summary>Version 1.0 had no threads to put a reply in.</summary>
    public bool Moves => Existing is { HasSource: false, Placement: Placement.Chat } && Message.Placement != Placement.Chat;

    public bool IsVisible => Rewrites || Moves
        || Message is not { Reactions: [], Files: [], IsPinned: false, SavedBy: [], Followers: [] };
}

/// <summary>Imports one chat's messages, in batches small enough that live sends hardly wait for the chat's lock.</summary>
internal sealed class MessageImporter(
    Database database, ImportWriter writer, ChatId chat, PeopleImporter people, FileImporter files, ImportOptions options,
    ImportReport report)
{
    private const int BatchSize = 500;
    private const int MaxBatchBytes = 4 << 20;

    private readonly MessageMatcher matcher = new(database, chat, people);
    private readonly MessageBuilder builder = new(people, files, report);
    private readonly List<SourceMessage> batch = [];
    private readonly HashSet<Stamp> kept = [];
    private readonly List<Stamp> unseenParents = [];

    // The stamps of the few messages that share their time with an earlier one.
    private readonly Dictionary<SourceMessageId, Stamp> shifted = [];
    private long batchBytes;

    public async Task Add(SourceMessage message)
    {
        // Those with the same time are matched together.
        if ((batchBytes > MaxBatchBytes || batch.Count >= BatchSize) && message.Id.Time != batch[^1].Id.Time)
            await Flush();
        batch.Add(message);
        batchBytes += message.Size;
    }

    public async Task Finish()
    {
        await Flush();
        var present = await ExistingMessage.In(database, chat, unseenParents.Distinct());
        report.LeaveOut(Omissions.Threads, unseenParents.Count(parent => !kept.Contains(parent) && !present.ContainsKey(parent)));
        if (!options.IsDryRun)
            await ChatClock.Change(database, chat, ReplyLinker.Link);
    }

    private async Task Flush()
    {
        var (added, revisions) = (new List<ImportedMessage>(), new List<MessageRevision>());
        try
        {
            foreach (var matched in await matcher.Match(batch))
            {
                if (await Build(matched) is not { } message)
                    continue;
                if (matched.Existing is not { } existing)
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

    private async Task<ImportedMessage?> Build(MatchedMessage matched)
    {
        var source = matched.Source;
        if (matched.Created is { } created && created != source.Id.Time)
            shifted[source.Id] = created;
        if (await builder.Build(matched) is not { } message)
            return null;
        kept.Add(message.Created);
        if (source.Parent is not { } parentId)
            return message;

        var parent = shifted.GetValueOrDefault(parentId, parentId.Time);
        if (!kept.Contains(parent))
            unseenParents.Add(parent);
        return message with { Parent = parent, Placement = source.Placement };
    }

    private MessageRevision? Revise(ExistingMessage existing, ImportedMessage message)
    {
        if (existing.IsFixed)
            return null;
        var differs = message.Content != existing.Content || message.Deleted;
        var isNews = message.Deleted || ((differs || message.Groups.Length > existing.GroupLinks) && !existing.IsNewerThan(message));
        var isKept = isNews && existing.WasRewrittenHere(people.Claimed);
        if (isKept && differs && existing.SourceText != Fingerprints.Of(message.Content))
            report.LeaveOut(Omissions.ChangedTexts);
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
