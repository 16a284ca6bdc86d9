using System.IO.Compression;
using System.Runtime.CompilerServices;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Files;

/// <param name="Key">Its name in the store, which owes nothing to what the sender called it.</param>
/// <param name="ImageType">Set only for a picture that is safe to show. Then it has a thumbnail of this width and height.</param>
/// <param name="MediaType">Set only for video and audio.</param>
internal sealed record StoredFile(
    string Key, string Name, long Size, string? ImageType, int? Width, int? Height, string? MediaType = null, bool IsAnimated = false,
    bool IsCropped = false)
{
    /// <summary>The end of a query for what <see cref="NamesOf"/> gives.</summary>
    public const string NamesSql = "string_agg(name, ', ' order by position) from files";

    public static string? NamesOf(IReadOnlyList<StoredFile> files) =>
        files is [] ? null : string.Join(", ", files.Select(file => file.Name));

    public static string ThumbnailOf(string key) => key + ".webp";
}

/// <summary>Takes files into the store, each with its thumbnail.</summary>
/// <param name="scratchFolder">Holds a picture while libvips reads it.</param>
internal sealed class Uploads(IFileStore store, Discards discards, Limits limits, string scratchFolder)
{
    private const int ChunkBytes = 64 * 1024;

    public async Task<StoredFile> Save(string? name, Stream bytes, long? most = null, CancellationToken cancel = default)
    {
        var (key, start) = (Guid.NewGuid().ToString("N"), new byte[ChunkBytes]);
        var size = (long)await bytes.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false, cancel);
        var kind = FileKind.Of(start.AsSpan(0, (int)size));
        async IAsyncEnumerable<ReadOnlyMemory<byte>> Counted()
        {
            yield return start.AsMemory(0, (int)size);
            await foreach (var chunk in Chunks(bytes, cancel))
                yield return (size += chunk.Length) > (most ?? limits.FileBytes) ? throw TooLarge() : chunk;
        }

        try
        {
            using var photo = kind.IsPhoto ? new IncomingPhoto(Path.Combine(scratchFolder, key)) : null;
            await store.Write(key, photo is null ? Counted() : Chunks(await photo.Receive(Counted()), cancel), cancel);
            if (photo is null || await photo.TryThumbnail(kind) is not { } thumbnail)
                return new(key, FileName.Clean(name), size, null, null, null, kind.MediaType);

            await Write(StoredFile.ThumbnailOf(key), new MemoryStream(thumbnail.Webp), cancel);
            return new(
                key, FileName.Clean(name), size, kind.ImageType, thumbnail.Width, thumbnail.Height,
                IsAnimated: kind.IsAnimated || thumbnail.IsAnimated, IsCropped: thumbnail.IsCropped);
        }
        catch
        {
            // Even a write that failed may have reached a bucket.
            await discards.Add([key]);
            throw;
        }
    }

    public Task Write(string name, Stream bytes, CancellationToken cancel = default) => store.Write(name, Chunks(bytes, cancel), cancel);

    public async Task<string> Checksum(StoredFile file)
    {
        await using var bytes = await store.Open(file.Key) ?? throw new FileNotFoundException(null, file.Key);
        return Convert.ToHexString(await System.Security.Cryptography.SHA256.HashDataAsync(bytes));
    }

    /// <returns>False if the store lacks the file.</returns>
    public async Task<bool> CopyTo(ZipArchive zip, string entryName, string name)
    {
        await using var bytes = await store.Open(name);
        if (bytes is null)
            return false;
        await using var entry = await zip.CreateEntry(entryName, CompressionLevel.NoCompression).OpenAsync();
        await bytes.CopyToAsync(entry);
        return true;
    }

    /// <summary>Copies a stream to this node's disk, in a file with no name, which goes when it is closed or the node dies.</summary>
    /// <returns>Null as soon as there are more bytes than that.</returns>
    public async Task<Stream?> Spool(Stream bytes, long most, CancellationToken cancel)
    {
        var path = Path.Combine(Directory.CreateDirectory(scratchFolder, DataFolder.OwnerOnly).FullName, Guid.NewGuid().ToString("N"));
        var (file, isWhole) = (File.Create(path), false);
        try
        {
            File.Delete(path);
            await foreach (var chunk in Chunks(bytes, cancel).TakeWhile(_ => file.Position <= most))
                await file.WriteAsync(chunk, cancel);
            return (isWhole = file.Position <= most) ? file : null;
        }
        finally
        {
            if (!isWhole)
                await file.DisposeAsync();
        }
    }

    /// <summary>Removes the pictures that a killed node was reading.</summary>
    public void ClearScratch()
    {
        var files = Directory.Exists(scratchFolder) ? Directory.GetFiles(scratchFolder) : [];
        foreach (var file in files.Where(file => File.GetLastWriteTimeUtc(file) < DateTime.UtcNow.AddHours(-1)))
            File.Delete(file);
    }

    public Refusal TooLarge() => Refusal.TooLarge($"A file can have at most {limits.FileMegabytes:N0} MB.");

    public static async Task Attach(Transaction transaction, MessageId message, IEnumerable<StoredFile> files)
    {
        foreach (var file in files)
        {
            var values = new DynamicParameters(file);
            values.AddDynamicParams(new { message });
            await transaction.Run("""
                insert into files (
                    message_id, position, chat_id, created, key, name, size, image_type, width, height, media_type, is_animated, is_cropped)
                select id, (select count(*) from files where message_id = @message), chat_id, created,
                    @Key, @Name, @Size, @ImageType, @Width, @Height, @MediaType, @IsAnimated, @IsCropped
                from messages where id = @message
                """, values);
        }
    }

    /// <summary>Each chunk is full, but for the last, and is good only until the next.</summary>
    private static async IAsyncEnumerable<ReadOnlyMemory<byte>> Chunks(Stream bytes, [EnumeratorCancellation] CancellationToken cancel)
    {
        var buffer = new byte[ChunkBytes];
        while (await bytes.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancel) is > 0 and var count)
            yield return buffer.AsMemory(0, count);
    }
}
