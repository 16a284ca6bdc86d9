using System.Text.RegularExpressions;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Text;
using Microsoft.Extensions.Logging;

namespace ChatWeb.Core.Backup;

/// <summary>Makes one backup in each period of Backup:Every, on whichever node comes first.</summary>
internal sealed class BackupScheduler(
    Database database, BackupSettings settings, BackupWriter writer, DiskReserve disk, NoticeBoard notices, ILogger<BackupScheduler> log)
{
    // If the node dies, another one starts again after this long.
    private static readonly TimeSpan Lease = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan MaxRetryDelay = TimeSpan.FromMinutes(15);

    private bool hasLooked;

    /// <returns>Whether this node tried one.</returns>
    public async Task<bool> RunIfDue(CancellationToken cancel = default)
    {
        if (settings.Folder is not { } folder || !await Claim(folder))
            return false;
        try
        {
            var backup = TryBackUp(folder, cancel);
            while (await Task.WhenAny(backup, Task.Delay(Lease / 4, CancellationToken.None)) != backup)
                await database.Run("update backup_state set leased_until = now() + @Lease", new { Lease });
            await Record(await backup);
            return true;
        }
        finally
        {
            await database.Run("update backup_state set leased_until = null");
        }
    }

    private static AuditEntry Failure(string cause, object args) => new(AuditAction.BackupFailed, Actor: null, Variant: cause, Args: args);

    private async Task<bool> Claim(string folder)
    {
        await database.Run("""
            insert into backup_state (watched_at, every) values (now(), @Every)
            on conflict (one) do update set watched_at = now(), every = @Every
            """, new { settings.Every });
        // A node that has just started may have mended settings, so it waits neither after a failure nor with a new folder.
        // A wait of over an hour shows that the clock has been set back.
        var isFirstLook = !Interlocked.Exchange(ref hasLooked, true);
        return await database.Run($"""
            update backup_state set leased_until = now() + @Lease
            where ({BackupWriter.HasDataSql}) and (leased_until between now() and clock_timestamp() + interval '1 hour') is not true
                and (@isFirstLook and (failure is not null or folder <> @folder)
                    or date_bin(@Every, scheduled_at, 'epoch') is distinct from date_bin(@Every, clock_timestamp(), 'epoch')
                        and (retry_at between now() and clock_timestamp() + interval '1 hour') is not true)
            """, new { Lease, settings.Every, isFirstLook, folder }) > 0;
    }

    /// <returns>What went wrong, if anything did.</returns>
    private async Task<AuditEntry?> TryBackUp(string folder, CancellationToken cancel)
    {
        try
        {
            return await BackUp(folder, cancel);
        }
        catch (Exception error) when (!cancel.IsCancellationRequested)
        {
            log.LogWarning("The scheduled backup to {Folder} failed: {Reason}", folder, error.Message);
            // Without the file's name, which is new each time, a repeat is the same notice.
            var reason = UserInput.Repair(Regex.Replace(error.Message, @"/chatweb-\d{8}T[\w.-]+", ""));
            return Failure(
                error switch
                {
                    InvalidDataException => "Damaged",
                    IOException or UnauthorizedAccessException => "Unwritable",
                    _ => "Other",
                },
                new { folder, reason });
        }
    }

    private async Task<AuditEntry?> BackUp(string path, CancellationToken cancel)
    {
        var folder = new BackupFolder(
            Directory.CreateDirectory(path, DataFolder.OwnerOnly).FullName, (await Installation.Read(database)).Id);
        folder.RemovePartials();
        // PostgreSQL may share the disk, and would stop if it were full.
        var expected = await database.Find<long>(
            "select greatest((select sum(size) from files), (select size from backup_state), 0)::bigint");
        if (disk.FreeBytes(path) < expected)
            return Failure("NoRoom", new { folder = path });

        var now = await database.Now();
        var written = folder.NewFile(BackupKind.Scheduled, now);
        var missing = await writer.Write(written, isScheduled: true, cancel);
        var kind = missing is [] ? BackupKind.Scheduled : BackupKind.Incomplete;
        var file = folder.NewFile(kind, now);
        if (file != written)
            File.Move(written, file, overwrite: true);

        await database.Run("update backup_state set scheduled_at = @Time, folder = @path", new { now.Time, path });
        folder.DropOldest(kind, file, settings.Keep);
        log.LogInformation("Backed up to {File}", file);
        return missing is [] ? null : Failure("MissingUploads", new { count = $"{missing.Count:N0}" });
    }

    private async Task Record(AuditEntry? failure)
    {
        var retryDelay = failure is null ? TimeSpan.Zero : TimeSpan.FromTicks(Math.Min(settings.Every.Ticks, MaxRetryDelay.Ticks));
        await database.Run(
            "update backup_state set retry_at = now() + @retryDelay, failure = @variant, failure_args = @args::jsonb",
            new { retryDelay, variant = failure?.Variant, args = failure?.ArgsJson });
        await (failure is null ? notices.Clear(NoticeTopic.Backup) : notices.Raise(NoticeTopic.Backup, failure));
    }
}
