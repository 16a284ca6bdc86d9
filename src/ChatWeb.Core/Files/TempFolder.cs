using ChatWeb.Core.LocalServers;

namespace ChatWeb.Core.Files;

/// <summary>Temporary files for uploads that must be read more than once, such as photos and exports.</summary>
internal sealed class TempFolder(string folder, DiskReserve reserve)
{
    public string NewPath() => Path.Combine(Directory.CreateDirectory(folder, DataFolder.OwnerOnly).FullName, Guid.NewGuid().ToString("N"));

    public IAsyncEnumerable<ReadOnlyMemory<byte>> Guard(IAsyncEnumerable<ReadOnlyMemory<byte>> chunks) => reserve.Guard(folder, chunks);

    public void EnsureRoom(long bytes) => reserve.EnsureRoom(folder, bytes);

    /// <summary>A file that disappears when it is closed or the process dies.</summary>
    public FileStream CreateUnlinked()
    {
        var path = NewPath();
        var file = File.Create(path);
        File.Delete(path);
        return file;
    }

    /// <summary>Copies a stream to an unlinked file.</summary>
    /// <returns>Null if the stream is longer than the limit.</returns>
    public async Task<FileStream?> Spool(Stream bytes, long max, CancellationToken cancel)
    {
        var (file, isWhole) = (CreateUnlinked(), false);
        try
        {
            await foreach (var chunk in Guard(Chunks.Of(bytes, cancel)).TakeWhile(_ => file.Position <= max))
                await file.WriteAsync(chunk, cancel);
            return (isWhole = file.Position <= max) ? file : null;
        }
        finally
        {
            if (!isWhole)
                await file.DisposeAsync();
        }
    }

    /// <summary>Removes the photos that a killed node was reading.</summary>
    public void Clear() => StaleFiles.Remove(folder, "*");
}
