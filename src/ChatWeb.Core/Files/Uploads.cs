using System.IO.Compression;
using System.Runtime.CompilerServices;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Files;

/// <param name="Key">Its name in the store, which owes nothing to what the sender called it.</param>
/// <param name="ImageType">Set only for a picture that is safe to show. Then it has a thumbnail of this width and height.</param>
internal sealed record StoredFile(string Key, string Name, long Size, string? ImageType, int? Width, int? Height)
{
    public static string ThumbnailOf(string key) => key + ".webp";
}

/// <summary>Takes files into the store, each with its thumbnail.</summary>
/// <param name="scratchFolder">Holds a picture while libvips reads it.</param>
internal sealed class Uploads(IFileStore store, Discards discards, Limits limits, string scratchFolder)
{
    private const int ChunkBytes = 64 * 1024;

    public async Task<StoredFile> Save(string? name, Stream bytes, long? most = null, CancellationToken cancel = default)
    {
        var (key, size) = (Guid.NewGuid().ToString("N"), 0L);
        using var picture = new IncomingPicture(Path.Combine(scratchFolder, key));
        async IAsyncEnumerable<ReadOnlyMemory<byte>> Watched()
        {
            await foreach (var chunk in Chunks(bytes, cancel))
            {
                if ((size += chunk.Length) > (most ?? limits.FileBytes))
                    throw TooLarge();
                await picture.Add(chunk);
                yield return chunk;
            }
        }

        try
        {
            await store.Write(key, Watched(), cancel);
            var thumbnail = await picture.TryThumbnail();
            if (thumbnail is not null)
                await Write(StoredFile.ThumbnailOf(key), new MemoryStream(thumbnail.Webp), cancel);
            return new(key, FileName.Clean(name), size, thumbnail?.Type, thumbnail?.Width, thumbnail?.Height);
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

    /// <summary>Removes the pictures that a killed node was reading.</summary>
    public void ClearScratch()
    {
        var files = Directory.Exists(scratchFolder) ? Directory.GetFiles(scratchFolder) : [];
        foreach (var file in files.Where(file => File.GetLastWriteTimeUtc(file) < DateTime.UtcNow.AddHours(-1)))
            File.Delete(file);
    }

    public Refusal TooLarge() => Refusal.TooLarge($"A file can have at most {limits.FileMegabytes:N0} MB.");

    public static Task Attach(Transaction transaction, MessageId message, StoredFile file) => transaction.Run(
        """
        insert into files (message_id, key, name, size, image_type, width, height)
        values (@message, @Key, @Name, @Size, @ImageType, @Width, @Height)
        """,
        new { message, file.Key, file.Name, file.Size, file.ImageType, file.Width, file.Height });

    /// <summary>Each chunk is full, but for the last, and is good only until the next.</summary>
    private static async IAsyncEnumerable<ReadOnlyMemory<byte>> Chunks(Stream bytes, [EnumeratorCancellation] CancellationToken cancel)
    {
        var buffer = new byte[ChunkBytes];
        while (await bytes.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, cancel) is > 0 and var count)
            yield return buffer.AsMemory(0, count);
    }
}
