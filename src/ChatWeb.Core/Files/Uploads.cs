using System.IO.Compression;
using ChatWeb.Core.Data;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Files;

/// <summary>Saves uploaded files and their thumbnails to the file store.</summary>
internal sealed class Uploads(IFileStore store, OrphanedFiles orphanedFiles, Limits limits, TempFolder temp)
{
    public async Task<StoredFile> Save(
        string? name, Stream bytes, long? max = null, UploadRoom? room = null, CancellationToken cancel = default)
    {
        var (key, start) = (Guid.NewGuid().ToString("N"), new byte[Chunks.Size]);
        var size = (long)await bytes.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false, cancel);
        var kind = FileKind.Of(start.AsSpan(0, (int)size));
        async IAsyncEnumerable<ReadOnlyMemory<byte>> Counted()
        {
            yield return start.AsMemory(0, (int)size);
            await foreach (var chunk in Chunks.Of(bytes, cancel))
            {
                size += chunk.Length;
                room?.Ensure(size);
                yield return size > (max ?? limits.FileBytes) ? throw TooLarge(limits) : chunk;
            }
        }

        try
        {
            using var media = kind.IsPhoto || kind.IsMovie ? new IncomingMedia(temp.NewPath(), kind) : null;
            await store.Write(key, media is null ? Counted() : Chunks.Of(await media.Receive(temp.Guard(Counted())), cancel), cancel);
            if (media is null || await media.TryThumbnail() is not { } thumbnail)
                return new(key, FileName.Clean(name), size, null, null, null, kind.MediaType);

            await Write(StoredFile.ThumbnailOf(key), new MemoryStream(thumbnail.Webp), cancel);
            return new(
                key, FileName.Clean(name), size, kind.ImageType, thumbnail.Width, thumbnail.Height,
                IsAnimated: kind.IsAnimated || thumbnail.IsAnimated, IsCropped: thumbnail.IsCropped);
        }
        catch
        {
            // Even a write that failed may have reached a bucket.
            await orphanedFiles.Add([key]);
            throw;
        }
    }

    /// <summary>A file belongs to one message, and goes with it. So another message needs a copy.</summary>
    public async Task<StoredFile> Copy(StoredFile file)
    {
        await using var bytes = await store.Open(file.Key) ?? throw new FileNotFoundException(null, file.Key);
        return await Save(file.Name, bytes, max: long.MaxValue) with { Title = file.Title, UploadId = file.UploadId };
    }

    public Task Write(string name, Stream bytes, CancellationToken cancel = default) =>
        store.Write(name, Chunks.Of(bytes, cancel), cancel);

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

    public static Refusal TooLarge(Limits limits) => Refusal.TooLarge($"A file can have at most {limits.FileMegabytes:N0} MB.");

    public static async Task Attach(Transaction transaction, MessageId message, IEnumerable<StoredFile> files)
    {
        foreach (var file in files)
        {
            var values = new DynamicParameters(file);
            values.AddDynamicParams(new { message });
            await transaction.Run("""
                insert into files (
                    message_id, position, chat_id, created, key, name, size, image_type, width, height, media_type, is_animated, is_cropped,
                    title, upload_id)
                select id, (select count(*) from files where message_id = @message), chat_id, created,
                    @Key, @Name, @Size, @ImageType, @Width, @Height, @MediaType, @IsAnimated, @IsCropped, @Title, @UploadId
                from messages where id = @message
                """, values);
        }
    }
}
