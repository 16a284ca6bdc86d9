namespace ChatWeb.Core.Files;

/// <summary>Keeps files from filling a disk. PostgreSQL may share it, and needs room even to delete a file's message.</summary>
internal sealed class DiskReserve(FileSettings settings, Limits limits)
{
    /// <summary>Whether a file of the largest size would no longer fit.</summary>
    public bool IsLow =>
        Room(settings.ScratchFolder) < limits.FileBytes || (settings.Bucket is null && Room(settings.Folder) < limits.FileBytes);

    /// <summary>Passes on what is to be written in a folder. It looks before each chunk, since other uploads run beside it.</summary>
    public IAsyncEnumerable<ReadOnlyMemory<byte>> Guard(string folder, IAsyncEnumerable<ReadOnlyMemory<byte>> chunks) =>
        chunks.Select(chunk => chunk.Length <= Room(folder)
            ? chunk
            : throw new Refusal(RefusalKind.DiskFull, "The server's disk is nearly full, so it takes no files for now."));

    private long Room(string folder) => Directory.Exists(folder)
        ? new DriveInfo(folder).AvailableFreeSpace - ((long)limits.DiskReserveMegabytes << 20)
        : Room(Path.GetDirectoryName(folder)!);
}
