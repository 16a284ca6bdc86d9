using System.IO.Compression;
using System.Text.Json;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;

namespace ChatWeb.Core.Backup;

/// <summary>
/// A backup is a zip: manifest.json, each table in PostgreSQL's COPY text format, the uploads and the settings file. It
/// needs no pg_dump, so it works with any server version.
/// </summary>
internal sealed class BackupWriter(Database database, TableCatalog catalog, Uploads uploads, SettingsFile settings)
{
    public const string HasDataSql = "select exists (select from people) or exists (select from chats)";

    public Task<bool> HasData() => database.Find<bool>(HasDataSql);

    /// <returns>The names of files that messages refer to but the store lacks.</returns>
    public async Task<List<string>> Write(string path, bool isScheduled = false, CancellationToken cancel = default)
    {
        var missing = await SnapshotZip.Write(
            database, path, (snapshot, zip) => Write(snapshot, zip, cancel), written => BackupZip.Verify(written, cancel));
        await database.Audit(new(AuditAction.BackedUp, null, Variant: isScheduled ? "Scheduled" : ""));
        if (missing is [])
            await BackupState.RecordMade(database, new(path));
        return missing;
    }

    private async Task<List<string>> Write(Transaction snapshot, ZipArchive zip, CancellationToken cancel)
    {
        var tables = await catalog.InBackup(snapshot);
        var columns = await Columns(snapshot, tables);
        var ttls = await snapshot.Find<string>("select ttl_seconds::text from this_installation");
        await using (var manifest = await zip.CreateEntry(BackupManifest.FileName).OpenAsync(cancel))
        {
            await JsonSerializer.SerializeAsync(
                manifest, new BackupManifest([.. Migrations.Known], columns, ttls!), JsonSerializerOptions.Web, cancel);
        }

        await settings.AddTo(zip);
        foreach (var table in tables)
        {
            using var rows = await snapshot.Connection.BeginTextExportAsync(
                $"copy {table} ({string.Join(',', columns[table])}) to stdout", cancel);
            await using var entry = new StreamWriter(await zip.CreateEntry($"tables/{table}", CompressionLevel.Fastest).OpenAsync(cancel));
            await BackupZip.Copy(rows, entry);
        }

        var missing = new List<string>();
        foreach (var (key, name, isPicture) in await snapshot.List<(string, string, bool)>(
            "select key, name, image_type is not null from files"))
        {
            cancel.ThrowIfCancellationRequested();
            if (!await uploads.CopyTo(zip, $"uploads/{key}", key))
                missing.Add(name);
            if (isPicture && StoredFile.ThumbnailOf(key) is var thumbnail)
                await uploads.CopyTo(zip, $"uploads/{thumbnail}", thumbnail);
        }
        return missing;
    }

    public static async Task<Dictionary<string, string[]>> Columns(Transaction transaction, string[] tables) =>
        (await transaction.List<(string Table, string Column)>("""
            select table_name::text, column_name::text from information_schema.columns
            where table_schema = current_schema() and table_name = any(@tables) order by ordinal_position
            """, new { tables }))
        .GroupBy(each => each.Table, each => each.Column).ToDictionary(table => table.Key, table => table.ToArray());
}
