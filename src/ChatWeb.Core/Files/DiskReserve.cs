namespace ChatWeb.Core.Files;

/// <summary>Keeps files from filling a disk. PostgreSQL may share it, and needs room even to delete a file's message.</summary>
internal sealed class DiskReserve(FileSettings settings, Limits limits)
{
    /// <summary>Whether a file of the largest size would no longer fit.</summary>
    public bool IsLow =>
        FreeBytes(settings.TempFolder) < limits.FileBytes || (settings.Bucket is null && FreeBytes(settings.Folder) < limits.FileBytes);

    /// <summary>Passes on what is to be written in a folder. It looks before each chunk, since other uploads run beside it.</summary>
    public IAsyncEnumerable<ReadOnlyMemory<byte>> Guard(string folder, IAsyncEnumerable<ReadOnlyMemory<byte>> chunks) =>
        chunks.Select(chunk => chunk.Length <= FreeBytes(folder)
            ? chunk
            : throw new Refusal(RefusalKind.DiskFull, "The server's disk is nearly full, so it takes no files for now."));

    private long FreeBytes(string folder) => Directory.Exists(folder)
        ? new DriveInfo(folder).AvailableFreeSpace - ((long)limits.DiskReserveMegabytes << 20)
        : FreeBytes(Path.GetDirectoryName(folder)!);
}
