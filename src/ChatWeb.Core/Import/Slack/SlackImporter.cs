using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import.Slack;

/// <param name="Join">Someone to add to every open chat of the export.</param>
/// <param name="IsDryRun">Whether to make the report, and change nothing.</param>
/// <param name="By">Null for the command line.</param>
internal sealed record ImportOptions(Person? Join = null, bool IsDryRun = false, PersonId? By = null);

/// <summary>Imports a Slack export. A message is known by its channel and <c>ts</c>, so running it again doubles nothing.</summary>
internal sealed class SlackImporter(
    Database database, Tombstones tombstones, Members members, ChatDirectory directory, Uploads uploads, OrphanedFiles orphanedFiles,
    QuotingMessages quoting, PersonRenamer renamer, SearchIndexer indexer, PictureImporter pictures, Limits limits, TimeProvider time)
{
    private const long MessagesBeforeFirstAnalyze = 2000;
    private const int GrowthBetweenAnalyses = 8;

    public async Task<ImportReport> Run(
        string path, ImportOptions? options = null, Action<double>? progress = null, CancellationToken cancel = default)
    {
        using var archive = SlackArchive.Open(path, limits);
        return await Run(archive, options ?? new(), progress, cancel);
    }

    /// <param name="progress">Receives the progress, from 0 to 1.</param>
    public async Task<ImportReport> Run(SlackArchive archive, ImportOptions options, Action<double>? progress, CancellationToken cancel)
    {
        // Every list is read before anything is stored, so a broken one changes nothing.
        var report = new ImportReport();
        var channels = await SlackChannel.In(archive, report);
        var days = channels.SelectMany(channel => channel.Days).ToList();
        var people = new PeopleImporter(database, renamer, await SlackUsers.Read(archive, days, report, cancel), options, report);
        if (!options.IsDryRun)
            await database.Audit(new(AuditAction.Imported, options.By));
        await people.AddNamed(cancel);
        await pictures.Read(archive, people, options, report);

        // All chats are created first, because a message may link to any of them.
        var chats = new ChatImporter(database, people, options, report);
        var made = new List<(ChatId Chat, SlackChannel Channel)>();
        foreach (var channel in channels)
        {
            if (await chats.Ensure(channel) is { } chat)
                made.Add((chat, channel));
        }

        var (files, now) = (new FileImporter(archive, uploads, orphanedFiles, options, report), Stamp.At(time.GetUtcNow()));
        var (done, total, nextAnalysis) = (0L, Math.Max(1, days.Sum(day => day.Size)), MessagesBeforeFirstAnalyze);
        foreach (var (chat, parts) in made.GroupBy(each => each.Chat, each => each.Channel, (chat, parts) => (chat, parts.ToList())))
        {
            var records = new SlackMessageReader(chat, parts[0], people, chats, files, now, report);
            var writer = new ImportWriter(database, tombstones, quoting, chat);
            var messages = new MessageImporter(database, writer, chat, records, people, files, options, report);
            foreach (var day in parts.SelectMany(channel => channel.Days))
            {
                await foreach (var record in day.ReadableRecords(report.BrokenFiles.Add))
                {
                    cancel.ThrowIfCancellationRequested();
                    await messages.Add(record);
                    if (!options.IsDryRun && report.Imported >= nextAnalysis)
                    {
                        nextAnalysis *= GrowthBetweenAnalyses;
                        await Analyze();
                    }
                }
                progress?.Invoke((double)(done += day.Size) / total);
            }
            await messages.Finish();
            await Populate(chat, parts[0], chats, options);
        }
        report.OtherFiles.AddRange(archive.Unused.Select(file => file.Path));
        if (options.IsDryRun)
            return report;
        await indexer.CatchUp();
        await Analyze();
        return report;
    }

    // Without new statistics, the planner keeps using plans made for nearly empty tables.
    private Task<int> Analyze() => database.InTransaction(async transaction =>
    {
        await transaction.DisableTimeouts();
        return await transaction.RunWithoutTimeout("analyze messages, members, reactions, mentions, people, chats, import_sources, files");
    });

    private async Task Populate(ChatId chat, SlackChannel channel, ChatImporter chats, ImportOptions options)
    {
        if (!channel.IsListed)
            await chats.AddAuthors(chat);
        if (options.Join is { } joiner && await chats.MayJoin(chat, channel, joiner.Id) && !options.IsDryRun
            && (await directory.Get(chat)).Kind == ChatKind.Open)
        {
            await members.Join(joiner, chat);
        }
    }
}
