using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Files;

/// <summary>Stops uploads from filling the disk. PostgreSQL may share it, and needs free space even to delete a message.</summary>
internal sealed class DiskReserve(FileSettings settings, Limits limits)
{
    /// <summary>Whether a file of the largest size would no longer fit.</summary>
    public bool IsLow =>
        FreeBytes(settings.TempFolder) < limits.FileBytes || (settings.Bucket is null && FreeBytes(settings.Folder) < limits.FileBytes);

    /// <summary>Checks the free space before each chunk, because other uploads run at the same time.</summary>
    public IAsyncEnumerable<ReadOnlyMemory<byte>> Guard(string folder, IAsyncEnumerable<ReadOnlyMemory<byte>> chunks) =>
        chunks.Select(chunk =>
        {
            EnsureRoom(folder, chunk.Length);
            return chunk;
        });

    public void EnsureRoom(string folder, long bytes)
    {
        if (bytes > FreeBytes(folder))
            throw new Refusal(RefusalKind.DiskFull, "The server's disk is nearly full, so it takes no files for now.");
    }

    /// <summary>Above the reserve.</summary>
    public long FreeBytes(string folder) => Directory.Exists(folder)
        ? new DriveInfo(folder).AvailableFreeSpace - ((long)limits.DiskReserveMegabytes << 20)
        : FreeBytes(Path.GetDirectoryName(folder)!);
}
