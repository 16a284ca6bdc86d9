using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Export;
using ChatWeb.Core.Files;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Retention;

namespace ChatWeb.Core.Backup;

/// <summary>Restores a backup made by <see cref="BackupWriter"/> in this or any earlier version.</summary>
internal sealed partial class BackupRestorer(
    Database database, TableCatalog catalog, Uploads uploads, OrphanedFiles orphanedFiles, SearchIndexer indexer, SettingsFile settingsFile)
{
    /// <summary>Replaces everything in one transaction, so a damaged backup changes nothing.</summary>
    public async Task<RestoredSettings> Restore(string path, bool overwrite, Action<long, long>? indexed = null)
    {
        var written = new List<string>();
        JsonElement? settings;
        try
        {
            await using var zip = File.Exists(path)
                ? await ZipFile.OpenReadAsync(path)
                : throw Refusal.NotFound(
                    Phrase.Verbatim(Directory.Exists(path) ? $"{path} is a folder. Name a backup in it." : $"{path} does not exist."));
            settings = await SettingsFile.Read(zip);
            await database.InTransaction(transaction => Restore(transaction, zip, overwrite, written));
            written.Clear();
        }
        catch (Exception error)
            when (error is InvalidDataException or JsonException || (error is PostgresException && !Database.IsOutage(error)))
        {
            throw Refusal.Invalid(Phrase.Verbatim($"{path} is not a whole ChatWeb backup, and nothing was changed: {error.Message}"));
        }
        finally
        {
            if (written.Count > 0)
                await orphanedFiles.Add(written);
        }
        await orphanedFiles.RemoveAll();
        await indexer.CatchUp(indexed);
        return await settingsFile.Restore(settings);
    }

    private async Task Restore(Transaction transaction, ZipArchive zip, bool overwrite, List<string> written)
    {
        await OrphanedFiles.PauseRemoval(transaction);
        var manifest = await ReadManifest(zip);
        var tables = await catalog.InBackup(transaction);
        var allTables = string.Join(',', tables);
        await JobQueue.Lock(transaction);
        await transaction.DisableTimeouts();
        await transaction.RunWithoutTimeout($"lock table {allTables}");
        if (!overwrite && await transaction.Find<bool>(BackupWriter.HasDataSql))
        {
            throw Refusal.Conflict(
                Phrase.Verbatim("This installation already holds data. Add --force to replace all of it with the backup."));
        }

        var retention = await RulesBeforeRestore.Read(transaction);
        await transaction.RunWithoutTimeout(
            $"insert into discarded_files select key from files on conflict do nothing; truncate {allTables}");
        var columns = await BackupWriter.Columns(transaction, tables);
        await Migrations.LoadRows(transaction, manifest.Migrations, tables, () => LoadTables(transaction, tables, zip, manifest));
        await retention.Reapply(transaction);

        // Ids never go back, so an old link or a stored draft cannot come to mean something else.
        foreach (var table in tables.Where(table => columns[table].Contains("id")))
            await transaction.Run($"select setval('{table}_id_seq', greatest(max(id), nextval('{table}_id_seq'))) from {table}");

        foreach (var upload in zip.Entries.Select(entry => UploadName().Match(entry.FullName)).Where(match => match.Success))
        {
            await using var bytes = await BackupZip.OpenChecked(zip, upload.Value);
            written.Add(upload.Groups["key"].Value);
            await uploads.Write(Path.GetFileName(upload.Value), bytes);
        }

        // Nothing that any cache or browser holds can match a key or cursor after this.
        await transaction.Run($"""
            {BotUploads.Drop("true")};
            {DataExports.Drop("true")};
            delete from command_runs;
            delete from bot_event_log;
            delete from import_runs;
            delete from discarded_files where key in (select key from files);
            delete from challenges;
            delete from submitted_forms;
            update people set revision = clock_stamp();
            update this_installation set epoch = clock_stamp(), ttl_seconds = @TtlSeconds::jsonb
            """, new { manifest.TtlSeconds });
        await Installation.BumpRevocations(transaction);
        await transaction.Audit(new(AuditAction.Restored, null));
        await ChatClock.WithLocks(transaction, await transaction.List<ChatId>("select id from chats"), clock => clock.RaiseFloor());
        await ChangeFeed.Reset(transaction);
        await BotEvents.SkipAll(transaction);
        await transaction.RunWithoutTimeout($"analyze {allTables}");
        transaction.Events.Add(new CachePurged(null));
    }

    private static async Task LoadTables(Transaction transaction, string[] tables, ZipArchive zip, BackupManifest manifest)
    {
        // The names go into SQL.
        var ours = await BackupWriter.Columns(transaction, tables);
        if (!manifest.Columns.All(table => ours.TryGetValue(table.Key, out var known) && !table.Value.Except(known).Any()))
            throw new InvalidDataException("Its manifest names an unknown column.");

        foreach (var table in tables.Where(manifest.Columns.ContainsKey))
        {
            using var entry = new StreamReader(await BackupZip.OpenChecked(zip, $"tables/{table}"));
            var copy = $"copy {table} ({string.Join(',', manifest.Columns[table])}) from stdin";
            await using var rows = await transaction.Connection.BeginTextImportAsync(copy);
            rows.Timeout = 0;
            await BackupZip.Copy(entry, rows);
        }
    }

    private static async Task<BackupManifest> ReadManifest(ZipArchive zip)
    {
        var manifest = await BackupZip.ReadManifest(zip);
        return manifest.Migrations.Except(Migrations.Known).Any()
            ? throw Refusal.Conflict(Phrase.Verbatim("This backup was made by a newer ChatWeb. Upgrade, then restore it."))
            : manifest;
    }

    [GeneratedRegex(@"^uploads/(?<key>[0-9a-f]{32})(\.webp)?\z")]
    private static partial Regex UploadName();
}
