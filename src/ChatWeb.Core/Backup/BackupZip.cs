using System.IO.Compression;
using System.Text.Json;

namespace ChatWeb.Core.Backup;

/// <param name="Migrations">Those that the database had when the backup was made.</param>
internal sealed record BackupManifest(string[] Migrations, Dictionary<string, string[]> Columns, string TtlSeconds)
{
    public const string FileName = "manifest.json";
}

/// <summary>Moves bytes into and out of a backup.</summary>
internal static class BackupZip
{
    /// <summary>ZipArchive does not compare checksums, so a flipped bit would otherwise be restored in silence.</summary>
    public static async Task<Stream> OpenChecked(ZipArchive zip, string name)
    {
        var entry = zip.GetEntry(name) ?? throw new InvalidDataException($"It has no {name}.");
        var checksum = new System.IO.Hashing.Crc32();
        await using (var bytes = await entry.OpenAsync())
            await checksum.AppendAsync(bytes);
        return checksum.GetCurrentHashAsUInt32() == entry.Crc32
            ? await entry.OpenAsync()
            : throw new InvalidDataException($"{name} is damaged.");
    }

    public static async Task<BackupManifest> ReadManifest(ZipArchive zip)
    {
        await using var stream = await OpenChecked(zip, BackupManifest.FileName);
        return await JsonSerializer.DeserializeAsync<BackupManifest>(stream, JsonSerializerOptions.Web)
            is { Migrations: not null, Columns: not null } manifest
            ? manifest
            : throw new InvalidDataException("Its manifest is another program's.");
    }

    /// <summary>Reads every byte back, and throws an <see cref="InvalidDataException"/> unless the backup is whole.</summary>
    public static async Task Verify(string path, CancellationToken cancel = default)
    {
        await using var zip = await ZipFile.OpenReadAsync(path, cancel);
        var tables = (await ReadManifest(zip)).Columns.Keys.Select(table => $"tables/{table}");
        foreach (var name in tables.Union(zip.Entries.Select(entry => entry.FullName)))
        {
            cancel.ThrowIfCancellationRequested();
            await (await OpenChecked(zip, name)).DisposeAsync();
        }
    }

    public static async Task Copy(TextReader from, TextWriter to)
    {
        var buffer = new char[32 * 1024];
        while (await from.ReadAsync(buffer) is > 0 and var count)
            await to.WriteAsync(buffer.AsMemory(0, count));
    }
}
