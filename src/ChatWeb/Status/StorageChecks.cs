using ChatWeb.Core.Backup;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Localization;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Status;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;
using static ChatWeb.Status.Severity;

namespace ChatWeb.Status;

internal sealed class StorageChecks(
    Database database, IFileStore store, DiskReserve disk, UploadQuotas quotas, SiteUsage usage, Settings settings, TimeProvider time)
{
    private const double NearlyFull = 0.9;
    private static readonly Phrase UploadsArea = "Uploads", BackupsArea = "Backups";

    private readonly SlowCheck bucket = new(UploadsArea, () => FaultOfBucket((S3FileStore)store), time);

    public async Task<Finding?> Uploads(List<NodeReport> nodes, TimeSpan timeout)
    {
        Phrase cure = "Free some space, or delete messages with large files.";
        var folder = settings.Files.Bucket is null ? settings.Files.Folder : null;
        if (folder is null && await bucket.Run(timeout) is { } trouble)
            return trouble;
        if (folder is not null && FaultOfFolder(folder) is { } fault)
            return new(Problem, UploadsArea, $"Files cannot be stored. Check Files:Folder and its owner. {fault}");
        if (folder is not null && await LacksNewestFile())
            return new(Problem, UploadsArea, $"The newest upload is not in {folder}. Check Files:Folder, and that its disk is mounted.");
        if (disk.IsLow)
            return new(Problem, UploadsArea, $"The disk is nearly full, and files stop at Limits:DiskReserveMegabytes. {cure}");
        if (nodes.Find(node => node is { IsDiskLow: true, IsSilent: false }) is { } node)
            return new(Problem, UploadsArea, $"The disk of {node.Name} is nearly full. {cure}");

        var (used, limit) = (await usage.FileBytes(), (long?)(await quotas.Limits()).Site << 20);
        var taken = limit is { } most
            ? Phrase.Of($"Files take {ByteSize.Write(used)} of the site's {ByteSize.Write(most)}.")
            : $"Files take {ByteSize.Write(used)}.";
        if (used > limit * NearlyFull)
        {
            var severity = used >= limit ? Problem : Warning;
            return new(severity, UploadsArea, Phrase.Sentences(taken, "Raise that limit, or delete some."), "/admin/site");
        }
        return new(Ok, UploadsArea, Phrase.Sentences(taken, settings.Files.Bucket is { } place
            ? Phrase.Of($"They are in the bucket {place.Name} at {place.Url}.")
            : $"They are in {folder}, whose disk has {ByteSize.Write(disk.FreeBytes(folder!))} to spare."));
    }

    public async Task<Finding?> Backups()
    {
        var state = await BackupState.Read(database, settings.Backup);
        var last = (await database.Now()).Time - state.MadeAt is { } age
            ? Phrase.Of($"The last was made {Duration.Age(age)} ago, as {state.Path} ({ByteSize.Write(state.Size ?? 0)}).")
            : "None has been made yet.";
        if (!state.IsScheduled)
        {
            return state is { MadeAt: not null, IsOverdue: false }
                ? new(Ok, BackupsArea, Phrase.Sentences(last, "ChatWeb schedules none of its own."))
                : new(Warning, BackupsArea, Phrase.Sentences(last, "Set Backup:Folder, and ChatWeb makes one each day."));
        }

        if (state.FailureDescription is { } failure)
            return new(Problem, BackupsArea, Phrase.Sentences(failure.Sentence, "A restart tries again at once.", last));
        if (settings.Backup.Folder is { } folder && FaultOfFolder(folder) is { } fault)
            return new(Problem, BackupsArea, $"Backups cannot be written. Check Backup:Folder and its owner. {fault}");
        var due = Phrase.Sentences(last, Phrase.Of($"One is due every {Duration.Exact(state.Every)}."));
        return state.IsOverdue
            ? new(Problem, BackupsArea, Phrase.Sentences(due, "Check that a node runs, and its log."))
            : new(Ok, BackupsArea, due);
    }

    /// <summary>A volume that is not mounted looks like an empty folder.</summary>
    private async Task<bool> LacksNewestFile()
    {
        const string Newest = "select key from files order by message_id desc limit 1";
        if (await database.Find<string>(Newest) is not { } key)
            return false;
        await using var bytes = await store.Open(key);
        // Its message may just have been deleted.
        return bytes is null && await database.Find<string>(Newest) == key;
    }

    private static async Task<Phrase?> FaultOfBucket(S3FileStore bucket)
    {
        try
        {
            await bucket.Check(default);
            return null;
        }
        catch (S3Exception error)
        {
            return error.Reason;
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
