using ChatWeb.Core.Backup;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Status;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;
using static ChatWeb.Status.Severity;

namespace ChatWeb.Status;

internal sealed class StorageChecks(
    Database database, IFileStore store, DiskReserve disk, UploadQuotas quotas, SiteUsage usage, NodeRegistry nodes, Settings settings,
    TimeProvider time)
{
    private const string UploadsArea = "Uploads", BackupsArea = "Backups";
    private const double NearlyFull = 0.9;

    private readonly SlowCheck bucket = new(UploadsArea, () => FaultOfBucket((S3FileStore)store), time);

    public async Task<Finding?> Uploads(TimeSpan timeout)
    {
        const string Cure = "Free some space, or delete messages with large files.";
        var folder = settings.Files.Bucket is null ? settings.Files.Folder : null;
        if (folder is null && await bucket.Run(timeout) is { } trouble)
            return trouble;
        if (folder is not null && FaultOfFolder(folder) is { } fault)
            return new(Problem, UploadsArea, $"Files cannot be stored. Check Files:Folder and its owner. {fault}");
        if (disk.IsLow)
            return new(Problem, UploadsArea, $"The disk is nearly full, and files stop at Limits:DiskReserveMegabytes. {Cure}");
        if ((await nodes.All()).Find(node => node is { IsDiskLow: true, IsSilent: false }) is { } node)
            return new(Problem, UploadsArea, $"The disk of {node.Name} is nearly full. {Cure}");

        var used = await usage.FileBytes();
        if ((long?)(await quotas.Limits()).Site << 20 is { } limit && used > limit * NearlyFull)
        {
            var text = $"Files take {ByteSize.Write(used)} of the site's {ByteSize.Write(limit)}. Raise that limit, or delete some.";
            return new(used >= limit ? Problem : Warning, UploadsArea, text, "/admin/site");
        }

        return new(Ok, UploadsArea, folder is null
            ? $"Files take {ByteSize.Write(used)} in {store}."
            : $"Files take {ByteSize.Write(used)} in {folder}, which has room for {ByteSize.Write(disk.FreeBytes(folder))} more.");
    }

    public async Task<Finding?> Backups()
    {
        var (schedule, state) = (settings.Backup, await BackupState.Read(database, settings.Backup));
        var last = state.MadeAt is { } at
            ? $"The last was made {Duration.Age((await database.Now()).Time - at)} ago: {state.Path}, of {ByteSize.Write(state.Size ?? 0)}."
            : "None has been made yet.";
        if (schedule.Folder is not { } folder)
        {
            return state is { MadeAt: not null, IsOverdue: false }
                ? new(Ok, BackupsArea, $"{last} ChatWeb schedules none of its own.")
                : new(Warning, BackupsArea, $"{last} Set Backup:Folder, and ChatWeb makes one each day.");
        }

        if (state.FailureDescription is { } failure)
            return new(Problem, BackupsArea, $"{failure.PlainText} {last}");
        if (FaultOfFolder(folder) is { } fault)
            return new(Problem, BackupsArea, $"Backups cannot be written. Check Backup:Folder and its owner. {fault}");
        return state.IsOverdue
            ? new(Problem, BackupsArea, $"{last} One is due every {Duration.Write(schedule.Every)}. Check that a node runs, and its log.")
            : new(Ok, BackupsArea, $"{last} One is due every {Duration.Write(schedule.Every)}, and the latest {schedule.Keep:N0} are kept.");
    }

    private static async Task<string?> FaultOfBucket(S3FileStore bucket)
    {
        try
        {
            await bucket.Check(default);
            return null;
        }
        catch (S3Exception error)
        {
            return error.Message;
        }
    }

    private static string? FaultOfFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder, DataFolder.OwnerOnly);
            File.Create(Path.Combine(folder, $".check-{Guid.NewGuid():N}"), bufferSize: 0, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.Message;
        }
    }
}
