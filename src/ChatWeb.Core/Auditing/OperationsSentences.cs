using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

/// <summary>The <see cref="AuditSentences"/> about the cache, backups and storage.</summary>
internal static class OperationsSentences
{
    public static string? Of(AuditAction action, string? variant) => (action, variant) switch
    {
        (TtlSet, "Default") => "{actor} set the TTL of {kind} to its setting",
        (TtlSet, "Auto") => "{actor} let the TTL of {kind} follow the advice",
        (TtlSet, "Fixed") => "{actor} stopped the TTL of {kind} from following the advice",
        (TtlSet, _) => "{actor} set the TTL of {kind} to {ttl}",
        (TtlTuned, "MoreHits") =>
            "The TTL of {kind} rose from {old} to {new}, which hits {newHits} against {oldHits}, with up to {newMemory}",
        (TtlTuned, "OverBudget") =>
            "The TTL of {kind} fell from {old} to {new} to stay within the budget of {budget}. It takes {newMemory} against {oldMemory}",
        (TtlTuned, "MakesRoom") => "The TTL of {kind} fell from {old} to {new}, since another kind gains more from its memory",
        (TtlTuned, "LessMemory") =>
            "The TTL of {kind} fell from {old} to {new}, which hits {newHits} against {oldHits} with {newMemory} against {oldMemory}",
        (TtlTuned, _) => "A TTL followed the advice",
        (CacheBudgetSet, "Default") => "{actor} set the cache's memory budget to its default",
        (CacheBudgetSet, _) => "{actor} set the cache's memory budget to {size}",
        (UploadsLimited, "Person") => "{actor} limited each person's uploads to {size}",
        (UploadsLimited, "Person.None") => "{actor} removed the limit on each person's uploads",
        (UploadsLimited, "Site.None") => "{actor} removed the limit on the site's uploads",
        (UploadsLimited, _) => "{actor} limited the site's uploads to {size}",
        (BackupFailed, "NoRoom") => "The scheduled backup does not fit in {folder} above the disk's reserve. " +
            "Free some space, delete old backups, or give Backup:Folder a larger disk.",
        (BackupFailed, "Unwritable") => "The scheduled backup cannot write to {folder}. Check Backup:Folder, its free space and " +
            "its owner, and under systemd the unit's ReadWritePaths. The system says: {reason}",
        (BackupFailed, "Damaged") => "The scheduled backup was damaged when it was read back from {folder}, and was discarded. " +
            "Check that disk. {reason}",
        (BackupFailed, "MissingUploads") => "The scheduled backup lacks uploads that the file store has lost: {count}. " +
            "Earlier whole backups are kept. Check Files:Folder and Files:S3, and put the files back or delete their messages.",
        (BackupFailed, _) => "The scheduled backup to {folder} failed, and will be tried again. {reason}",
        (BackedUp, "Scheduled") => "A scheduled backup was made",
        (BackedUp, _) => "{actor} made a backup",
        (Restored, _) => "{actor} restored a backup, and with it the audit log up to here",
        _ => null,
    };
}
