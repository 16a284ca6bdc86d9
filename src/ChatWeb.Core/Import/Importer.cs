using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Import.Mattermost;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Import.Slack;
using ChatWeb.Core.Import.Writing;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Import;

/// <param name="Join">Someone to add to every open chat of the export.</param>
/// <param name="IsDryRun">Whether to make the report, and change nothing.</param>
/// <param name="By">Null for the command line.</param>
/// <param name="Source">Null takes an export from any.</param>
internal sealed record ImportOptions(Person? Join = null, bool IsDryRun = false, PersonId? By = null, ImportSource? Source = null);

/// <summary>Stores what an export's reader gives. Running it again doubles nothing.</summary>
internal sealed class Importer(
    Database database, Tombstones tombstones, Members members, ChatDirectory directory, Uploads uploads, OrphanedFiles orphanedFiles,
    QuotingMessages quoting, PersonRenamer renamer, SearchIndexer indexer, PictureImporter pictures, TempFolder temp, Limits limits,
    TimeProvider time)
{
    private const long MessagesBeforeFirstAnalyze = 2000;
    private const int GrowthBetweenAnalyses = 8;

    public async Task<ImportReport> Run(
        string path, ImportOptions? options = null, Action<double>? progress = null, CancellationToken cancel = default)
    {
        using var archive = ExportArchive.Open(path, limits);
        return await Run(archive, options ?? new(), progress, cancel);
    }

    /// <param name="progress">Receives the progress, from 0 to 1.</param>
    public async Task<ImportReport> Run(ExportArchive archive, ImportOptions options, Action<double>? progress, CancellationToken cancel)
    {
        // All people and chats are read before anything is stored, so a broken list changes nothing.
        var source = ImportSources.Of(archive, options.Source);
        var report = new ImportReport(source);
        using var reader = ReaderOf(source, archive, report, progress ?? (_ => { }));
        var site = await reader.ReadSite(cancel);
        if (!options.IsDryRun)
            await database.Audit(new(AuditAction.Imported, options.By, Variant: $"{source}"));

        var people = new PeopleImporter(database, renamer, options, report);
        await people.AddListed(site, cancel);
        await pictures.Add(site, people, options, report, cancel);
        await new TeamImporter(database, people, options, report).Add(site.Teams);

        // All chats are created first, because a message may link to any of them.
        var chats = new ChatImporter(database, people, options, report);
        var files = new FileImporter(uploads, orphanedFiles, options, report);
        var nextAnalysis = MessagesBeforeFirstAnalyze;
        foreach (var (chat, parts) in await chats.Add(site.Chats, cancel))
        {
            var writer = new ImportWriter(database, tombstones, quoting, chat, site.HasReadMarks);
            var messages = new MessageImporter(database, writer, chat, people, files, options, report);
            await foreach (var message in reader.Messages(parts, new(people.Find, chats.Find, id => chats.Seen(id, from: chat))))
            {
                cancel.ThrowIfCancellationRequested();
                await messages.Add(message);
                if (!options.IsDryRun && report.Imported >= nextAnalysis)
                {
                    nextAnalysis *= GrowthBetweenAnalyses;
                    await Analyze();
                }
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

    private IExportReader ReaderOf(ImportSource source, ExportArchive archive, ImportReport report, Action<double> progress)
    {
        // A later message would pull its chat's clock ahead, and misdate every message sent until then.
        var latest = Stamp.At(time.GetUtcNow()) + TimeSpan.FromMinutes(5);
        return source == ImportSource.Slack
            ? new SlackReader(archive, latest, report, progress)
            : new MattermostReader(new(archive), temp, latest, report, progress);
    }

    // Without new statistics, the planner keeps using plans made for nearly empty tables.
    private Task<int> Analyze() => database.InTransaction(async transaction =>
    {
        await transaction.DisableTimeouts();
        return await transaction.RunWithoutTimeout("analyze messages, members, reactions, mentions, people, chats, import_sources, files");
    });

    private async Task Populate(ChatId chat, SourceChat source, ChatImporter chats, ImportOptions options)
    {
        if (source is { IsListed: false, Members: null })
            await chats.AddAuthors(chat);
        if (options.Join is { } joiner && await chats.MayJoin(chat, source, joiner.Id) && !options.IsDryRun
            && (await directory.Get(chat)).Kind == ChatKind.Open)
        {
            await members.Join(joiner, chat);
        }
    }
}
