using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Writing;

/// <summary>Writes imported messages into one chat. They keep their times, so the floor is raised to make clients reload.</summary>
/// <param name="hasReadMarks">Whether they count as unread for members whose marks lie before them.</param>
internal sealed class ImportWriter(Database database, Tombstones tombstones, QuotingMessages quoting, ChatId chat, bool hasReadMarks)
{
    /// <returns>What was stored. A message that someone changed in the meantime is skipped.</returns>
    public async Task<(List<ImportedMessage> Added, List<MessageRevision> Revised)> Store(
        List<ImportedMessage> messages, List<MessageRevision> revisions)
    {
        var words = messages.Select(message => message.Index()).ToArray();
        var byCreated = messages.ToDictionary(message => message.Created);
        (List<ImportedMessage> Added, List<MessageRevision> Revised) done = ([], []);
        if (messages.Count + revisions.Count == 0)
            return done;
        await ChatClock.Change(database, chat, async (transaction, clock) =>
        {
            var rows = (await Insert(transaction, messages, words)).ConvertAll(row => (row.Id, Message: byCreated[row.Created]));
            done = (rows.ConvertAll(row => row.Message), await Unchanged(transaction, revisions));
            await SaveSources(transaction, [.. rows.Select(row => Source.Of(row.Id, row.Message)), .. done.Revised.Select(Source.Of)]);
            var shown = done.Revised.FindAll(revision => revision.IsVisible);
            foreach (var revision in shown)
                await Revise(transaction, revision);
            if (shown.Select(revision => revision.Existing.Id).Numbers() is [_, ..] revised)
                await quoting.Restamp(transaction, clock, "select unnest(@revised)", new { revised });
            await InsertNames(
                transaction, [.. rows, .. shown.Where(each => each.Rewrites).Select(each => (each.Existing.Id, each.Message))]);
            await PartsWriter.Insert(transaction, chat, [.. rows, .. shown.Select(each => (each.Existing.Id, each.Message))]);
            foreach (var (id, write) in rows.SelectMany(row => row.Message.OtherParts, (row, write) => (row.Id, write)))
                await write(transaction, id);
            var latest = new Stamp(byCreated.Keys.Numbers().DefaultIfEmpty().Max());
            if (rows.Count + shown.Count > 0)
                clock.RaiseFloor(past: latest, shown is [] ? ChangeScope.History : ChangeScope.RemovedText);
        });
        return done;
    }

    private Task<List<Inserted>> Insert(Transaction transaction, List<ImportedMessage> messages, string[] words) =>
        transaction.List<Inserted>("""
            insert into messages (
                chat_id, sender_id, created, changed, content, format, words, edited, deleted, awaited_parent, placement, pinned, imported,
                has_read_marks)
            select @chat, sender, created, created, content, format, words::tsvector, edited, deleted, parent, placement,
                case when is_pinned then created end, true, @hasReadMarks
            from unnest(@senders, @created, @contents, @formats, @words, @edited, @deleted, @parents, @placements, @pinned)
                n (sender, created, content, format, words, edited, deleted, parent, placement, is_pinned)
            on conflict (chat_id, created) do nothing returning id, created
            """, new
        {
            chat,
            hasReadMarks,
            senders = messages.Select(message => message.Sender).Numbers(),
            created = messages.Select(message => message.Created).Numbers(),
            contents = messages.Select(message => message.Content).ToArray(),
            formats = messages.Select(message => message.Format.ToString()).ToArray(),
            words,
            edited = messages.Select(message => message is { Edited.Value: > 0, Deleted: false }).ToArray(),
            deleted = messages.Select(message => message.Deleted).ToArray(),
            parents = messages.Select(message => message.Parent?.Value).ToArray(),
            pinned = messages.Select(message => message.IsPinned).ToArray(),
            placements = messages.Select(message => $"{message.Placement}").ToArray(),
        });

    private static async Task<List<MessageRevision>> Unchanged(Transaction transaction, List<MessageRevision> revisions)
    {
        var now = (await transaction.List<(long Id, string State)>(
            "select id, changed || content from messages where id = any(@ids) and not deleted",
            new { ids = revisions.Select(revision => revision.Existing.Id).Numbers() })).ToDictionary();
        return revisions.FindAll(
            each => now.GetValueOrDefault(each.Existing.Id.Value) == $"{each.Existing.Changed}{each.Existing.Content}");
    }

    private async Task Revise(Transaction transaction, MessageRevision revision)
    {
        var (id, message) = (revision.Existing.Id, revision.Message);
        await transaction.Run("""
            update messages set placement = case when @Moves then @placement else placement end,
                pinned = coalesce(pinned, case when @IsPinned then created end)
            where id = @id;
            update messages set content = @Content, format = @format, edited = @edited where id = @id and @Rewrites;
            delete from mentions where message_id = @id and @Rewrites;
            delete from group_links where message_id = @id and @Rewrites;
            insert into unindexed values (@id) on conflict do nothing
            """, new
        {
            id,
            revision.Moves,
            revision.Rewrites,
            message.IsPinned,
            message.Content,
            placement = $"{message.Placement}",
            format = $"{message.Format}",
            edited = message.Edited.Value > 0,
        });
        if (revision.Rewrites && message.Deleted)
            await tombstones.Leave(transaction, "@id", new { id });
    }

    private static Task<int> SaveSources(Transaction transaction, List<Source> sources) => transaction.Run("""
        insert into import_sources select id, edited, text, parts::bigint[], fingerprint
        from unnest(@ids, @edited, @texts, @parts, @fingerprints) n (id, edited, text, parts, fingerprint)
        on conflict (message_id) do update
        set edited = excluded.edited, text = excluded.text, parts = excluded.parts, fingerprint = excluded.fingerprint
        """, new
    {
        ids = sources.Select(source => source.Id).Numbers(),
        edited = sources.Select(source => source.Edited).Numbers(),
        texts = sources.Select(source => source.Text).ToArray(),
        parts = sources.Select(source => $"{{{string.Join(',', source.Parts)}}}").ToArray(),
        fingerprints = sources.Select(source => source.Fingerprint).ToArray(),
    });

    private async Task InsertNames(Transaction transaction, List<(MessageId Id, ImportedMessage Message)> rows)
    {
        var mentions = rows.SelectMany(row => row.Message.Mentioned, (row, person) => (row.Id, Person: person, row.Message.Created))
            .ToList();
        await transaction.Run("""
            insert into mentions (message_id, person_id, written, created, chat_id)
            select *, @chat from unnest(@messages, @people, @written, @created) on conflict do nothing
            """, new
        {
            chat,
            messages = mentions.Select(each => each.Id).Numbers(),
            people = mentions.Select(each => each.Person.Id).Numbers(),
            written = mentions.Select(each => each.Person.Username).ToArray(),
            created = mentions.Select(each => each.Created).Numbers(),
        });
        foreach (var (id, message) in rows.Where(row => row.Message.Groups is not []))
            await GroupLinks.Store(transaction, id, new(message.Content, message.Format), message.Groups);
    }

    private sealed record Inserted(MessageId Id, Stamp Created);

    private sealed record Source(MessageId Id, Stamp Edited, long Text, HashSet<long> Parts, long? Fingerprint)
    {
        public static Source Of(MessageId id, ImportedMessage message) =>
            new(id, message.Edited, Fingerprints.Of(message.Content), message.Parts, message.SourceFingerprint);

        /// <summary>A text that is kept keeps its fingerprint. Without one, it counts as edited in ChatWeb.</summary>
        public static Source Of(MessageRevision revision) => revision.Rewrites || revision.Message.Content == revision.Existing.Content
            ? Of(revision.Existing.Id, revision.Message)
            : new(revision.Existing.Id, revision.Existing.SourceEdited ?? default, revision.Existing.SourceText ?? 0,
                revision.Message.Parts, revision.Existing.SourceFingerprint);
    }
}
