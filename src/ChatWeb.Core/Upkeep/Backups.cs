using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Files;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Upkeep;

/// <summary>
/// A backup is a zip: manifest.json, each table in PostgreSQL's COPY text format, and the uploads. It needs no pg_dump,
/// so it works with any server version.
/// </summary>
internal sealed partial class Backups(Database database, Uploads uploads)
{
    // In an order that satisfies the foreign keys.
    public static readonly string[] Tables =
    [
        "people", "credentials", "links", "chats", "members", "imported_members",
        "messages", "mentions", "reactions", "files", "webhooks",
    ];

    private const string ManifestName = "manifest.json";
    private const string HasDataSql = "select exists (select from people) or exists (select from chats)";

    public Task<bool> HasData() => database.Find<bool>(HasDataSql);

    /// <returns>The names of files that messages refer to but the uploads folder lacks.</returns>
    public Task<List<string>> Write(string path) => Snapshot.WriteZip(database, path, async (snapshot, zip) =>
    {
        var columns = await Columns(snapshot);
        var ttls = await snapshot.Find<string>("select ttl_seconds::text from installation");
        await using (var manifest = await zip.CreateEntry(ManifestName).OpenAsync())
            await JsonSerializer.SerializeAsync(manifest, new Manifest([.. Migrations.Known], columns, ttls!), JsonSerializerOptions.Web);

        foreach (var table in Tables)
        {
            using var rows = await snapshot.Connection.BeginTextExportAsync($"copy {table} ({string.Join(',', columns[table])}) to stdout");
            await using var entry = new StreamWriter(await zip.CreateEntry($"tables/{table}", CompressionLevel.Fastest).OpenAsync());
            await Copy(rows, entry);
        }

        var missing = new List<string>();
        foreach (var (key, name) in await snapshot.List<(string, string)>("select key, name from files"))
        {
            if (!File.Exists(uploads.PathOf(key)))
                missing.Add(name);
            foreach (var file in ((string[])[uploads.PathOf(key), uploads.ThumbnailOf(key)]).Where(File.Exists))
                await zip.CreateEntryFromFileAsync(file, $"uploads/{Path.GetFileName(file)}", CompressionLevel.NoCompression);
        }
        return missing;
    });

    /// <summary>Replaces everything in one transaction, so a damaged backup changes nothing.</summary>
    public async Task Restore(string path, bool overwrite)
    {
        try
        {
            await using var zip = File.Exists(path) ? await ZipFile.OpenReadAsync(path) : throw Refusal.NotFound($"{path} does not exist.");
            await database.Change(transaction => Restore(transaction, zip, overwrite));
        }
        catch (Exception error)
            when (error is InvalidDataException or JsonException || (error is PostgresException && !Database.IsOutage(error)))
        {
            throw Refusal.Invalid($"{path} is not a whole ChatWeb backup, and nothing was changed: {error.Message}");
        }
        await uploads.RemoveDiscarded();
    }

    private async Task Restore(Transaction transaction, ZipArchive zip, bool overwrite)
    {
        var manifest = await ReadManifest(zip, await Columns(transaction));
        await Long(transaction, $"lock table {string.Join(',', Tables)}");
        if (!overwrite && await transaction.Find<bool>(HasDataSql))
            throw Refusal.Conflict("This installation already holds data. Add --force to replace all of it with the backup.");

        await Long(
            transaction, $"insert into discarded_files select key from files on conflict do nothing; truncate {string.Join(',', Tables)}");
        foreach (var (table, columns) in Tables.Where(manifest.Columns.ContainsKey).Select(table => (table, manifest.Columns[table])))
        {
            using var entry = new StreamReader(await OpenChecked(zip, $"tables/{table}"));
            var copy = $"copy {table} ({string.Join(',', columns)}) from stdin";
            await using (var rows = await transaction.Connection.BeginTextImportAsync(copy))
            {
                rows.Timeout = 0;
                await Copy(entry, rows);
            }

            // Ids never go back, so an old link or a stored draft cannot come to mean something else.
            if (columns.Contains("id"))
                await transaction.Run($"select setval('{table}_id_seq', greatest(max(id), nextval('{table}_id_seq'))) from {table}");
        }

        foreach (var name in zip.Entries.Select(entry => entry.FullName).Where(name => UploadName().IsMatch(name)))
        {
            var target = uploads.PathOf(Path.GetFileName(name));
            await using var bytes = await OpenChecked(zip, name);
            await uploads.Write(target + ".partial", bytes, most: long.MaxValue);
            File.Move(target + ".partial", target, overwrite: true);
        }

        // Nothing that any cache or browser holds can match a key or cursor after this.
        await transaction.Run("""
            delete from discarded_files where key in (select key from files);
            update people set revision = clock_stamp();
            update installation set epoch = clock_stamp(), ttl_seconds = @TtlSeconds::jsonb
            """, new { manifest.TtlSeconds });
        await Installation.CountRevocation(transaction);
        await ChatClock.RaiseFloors(transaction, await transaction.List<ChatId>("select id from chats"));
        await Long(transaction, $"analyze {string.Join(',', Tables)}");
        transaction.News.Add(new Purged(null));
    }

    private static async Task<Manifest> ReadManifest(ZipArchive zip, Dictionary<string, string[]> ours)
    {
        await using var stream = await OpenChecked(zip, ManifestName);
        var manifest = await JsonSerializer.DeserializeAsync<Manifest>(stream, JsonSerializerOptions.Web);
        if (manifest is not { Migrations: not null, Columns: not null })
            throw new InvalidDataException("Its manifest is another program's.");
        if (manifest.Migrations.Except(Migrations.Known).Any())
            throw Refusal.Conflict("This backup was made by a newer ChatWeb. Upgrade, then restore it.");

        // The names go into SQL.
        return manifest.Columns.All(table => ours.TryGetValue(table.Key, out var known) && !table.Value.Except(known).Any())
            ? manifest
            : throw new InvalidDataException("Its manifest names an unknown column.");
    }

    /// <summary>ZipArchive does not compare checksums, so a flipped bit would otherwise be restored in silence.</summary>
    private static async Task<Stream> OpenChecked(ZipArchive zip, string name)
    {
        var entry = zip.GetEntry(name) ?? throw new InvalidDataException($"It has no {name}.");
        var checksum = new System.IO.Hashing.Crc32();
        await using (var bytes = await entry.OpenAsync())
            await checksum.AppendAsync(bytes);
        return checksum.GetCurrentHashAsUInt32() == entry.Crc32
            ? await entry.OpenAsync()
            : throw new InvalidDataException($"{name} is damaged.");
    }

    private static async Task<Dictionary<string, string[]>> Columns(Transaction transaction) =>
        (await transaction.List<(string Table, string Column)>("""
            select table_name::text, column_name::text from information_schema.columns
            where table_schema = current_schema() and table_name = any(@Tables) order by ordinal_position
            """, new { Tables }))
        .GroupBy(each => each.Table, each => each.Column).ToDictionary(table => table.Key, table => table.ToArray());

    private static Task<int> Long(Transaction transaction, string sql) => transaction.Connection.ExecuteAsync(sql, commandTimeout: 0);

    private static async Task Copy(TextReader from, TextWriter to)
    {
        var buffer = new char[32 * 1024];
        while (await from.ReadAsync(buffer) is > 0 and var count)
            await to.WriteAsync(buffer.AsMemory(0, count));
    }

    [GeneratedRegex(@"^uploads/[0-9a-f]{32}(\.webp)?\z")]
    private static partial Regex UploadName();

    private sealed record Manifest(string[] Migrations, Dictionary<string, string[]> Columns, string TtlSeconds);
}
