using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Files;

/// <param name="Key">Its name on disk, which owes nothing to what the sender called it.</param>
/// <param name="ImageType">Set only for a picture that is safe to show. Then it has a thumbnail of this width and height.</param>
internal sealed record StoredFile(string Key, string Name, long Size, string? ImageType, int? Width, int? Height);

/// <summary>The folder of uploaded files. Files never change once written, so nodes can share it.</summary>
internal sealed class Uploads(string folder, Database database, Limits limits)
{
    private const string RemovalLock = "hashtext('chatweb uploads')";

    public string PathOf(string key) => Path.Combine(folder, key[..2], key);

    public string ThumbnailOf(string key) => PathOf(key) + ".webp";

    public async Task<string> Checksum(StoredFile file)
    {
        await using var bytes = File.OpenRead(PathOf(file.Key));
        return Convert.ToHexString(await System.Security.Cryptography.SHA256.HashDataAsync(bytes));
    }

    public async Task<StoredFile> Save(string? name, Stream bytes, long? most = null, CancellationToken cancel = default)
    {
        var key = Guid.NewGuid().ToString("N");
        try
        {
            var size = await Write(PathOf(key), bytes, most ?? limits.FileBytes, cancel);
            var picture = await Thumbnail.TryMake(PathOf(key), ThumbnailOf(key));
            return new(key, FileName.Clean(name), size, picture?.Type, picture?.Width, picture?.Height);
        }
        catch
        {
            Remove(key);
            throw;
        }
    }

    public async Task<long> Write(string path, Stream bytes, long most, CancellationToken cancel = default)
    {
        Directory.CreateDirectory(folder, DataFolder.OwnerOnly);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        await using var file = File.Create(path);
        var buffer = new byte[64 * 1024];
        while (await bytes.ReadAsync(buffer, cancel) is > 0 and var count)
        {
            if (file.Position + count > most)
                throw TooLarge();
            await file.WriteAsync(buffer.AsMemory(0, count), cancel);
        }
        file.Flush(flushToDisk: true);
        return file.Length;
    }

    public Refusal TooLarge() => Refusal.TooLarge($"A file can have at most {limits.FileMegabytes:N0} MB.");

    public static Task Attach(Transaction transaction, MessageId message, StoredFile file) => transaction.Run(
        """
        insert into files (message_id, key, name, size, image_type, width, height)
        values (@message, @Key, @Name, @Size, @ImageType, @Width, @Height)
        """,
        new { message, file.Key, file.Name, file.Size, file.ImageType, file.Width, file.Height });

    public void Remove(string key)
    {
        foreach (var path in ((string[])[PathOf(key), ThumbnailOf(key)]).Where(File.Exists))
            File.Delete(path);
    }

    /// <summary>Keeps every file from being removed until the transaction ends, however long a backup or a restore takes.</summary>
    public static async Task HoldRemovals(Transaction transaction)
    {
        await transaction.LiftTimeouts();
        await transaction.RunLong($"select pg_advisory_xact_lock({RemovalLock})");
    }

    /// <summary>Removes the files of deleted messages, unless a backup is running.</summary>
    public Task RemoveDiscarded() => database.Change(async transaction =>
    {
        await transaction.LiftTimeouts();
        var keys = await transaction.List<string>(
            $"delete from discarded_files where pg_try_advisory_xact_lock_shared({RemovalLock}) returning key");
        foreach (var key in keys)
            Remove(key);
    });
}
