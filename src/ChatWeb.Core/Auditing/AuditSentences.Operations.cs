using System.Globalization;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;
using static ChatWeb.Core.Auditing.AuditAction;

namespace ChatWeb.Core.Auditing;

internal sealed partial class AuditSentences
{
    private Phrase CacheKind => Arg("kind") switch
    {
        "Messages" => Phrase.WithContext("name of the cache of latest messages", "Messages"),
        "History" => Phrase.WithContext("name of the cache of older pages", "History"),
        "Inbox" => Phrase.WithContext("name of the cache of chat lists", "Inbox"),
        var other => Phrase.Verbatim(other),
    };

    /// <summary>About the cache, backups and storage.</summary>
    private Phrase? Operations() => (entry.Action, entry.Variant) switch
    {
        (TtlSet, "Default") => $"{Actor} set the TTL of {CacheKind} to its setting",
        (TtlSet, "Auto") => $"{Actor} let the TTL of {CacheKind} follow the advice",
        (TtlSet, "Fixed") => $"{Actor} stopped the TTL of {CacheKind} from following the advice",
        (TtlSet, _) => $"{Actor} set the TTL of {CacheKind} to {Ttl("ttl")}",
        (TtlTuned, "MoreHits") =>
            $"The TTL of {CacheKind} rose from {Ttl("old")} to {Ttl("new")}, which hits {Percent("newHits")} against " +
            $"{Percent("oldHits")}, with up to {Size("newMemory")}",
        (TtlTuned, "OverBudget") =>
            $"The TTL of {CacheKind} fell from {Ttl("old")} to {Ttl("new")} to stay within the budget of {Size("budget")}. It takes " +
            $"{Size("newMemory")} against {Size("oldMemory")}",
        (TtlTuned, "MakesRoom") =>
            $"The TTL of {CacheKind} fell from {Ttl("old")} to {Ttl("new")}, since another kind gains more from its memory",
        (TtlTuned, "LessMemory") =>
            $"The TTL of {CacheKind} fell from {Ttl("old")} to {Ttl("new")}, which hits {Percent("newHits")} against " +
            $"{Percent("oldHits")} with {Size("newMemory")} against {Size("oldMemory")}",
        (TtlTuned, _) => "A TTL followed the advice",
        (CacheBudgetSet, "Default") => $"{Actor} set the cache's memory budget to its default",
        (CacheBudgetSet, _) => $"{Actor} set the cache's memory budget to {Size("size")}",
        (UploadsLimited, "Person") => $"{Actor} limited each person's uploads to {Size("size")}",
        (UploadsLimited, "Person.None") => $"{Actor} removed the limit on each person's uploads",
        (UploadsLimited, "Site.None") => $"{Actor} removed the limit on the site's uploads",
        (UploadsLimited, _) => $"{Actor} limited the site's uploads to {Size("size")}",
        (BackupFailed, "NoRoom") =>
            $"The scheduled backup does not fit in {Arg("folder")} above the disk's reserve. Free some space, delete old backups, or " +
            $"give Backup:Folder a larger disk.",
        (BackupFailed, "Unwritable") =>
            $"The scheduled backup cannot write to {Arg("folder")}. Check Backup:Folder, its free space and its owner, and under " +
            $"systemd the unit's ReadWritePaths. The system says: {Arg("reason")}",
        (BackupFailed, "Damaged") =>
            $"The scheduled backup was damaged when it was read back from {Arg("folder")}, and was discarded. Check that disk. " +
            $"{Arg("reason")}",
        (BackupFailed, "MissingUploads") =>
            $"The scheduled backup lacks uploads that the file store has lost: {Number("count"):N0}. Earlier whole backups are kept. " +
            $"Check Files:Folder and Files:S3, and put the files back or delete their messages.",
        (BackupFailed, _) => $"The scheduled backup to {Arg("folder")} failed, and will be tried again. {Arg("reason")}",
        (BackedUp, "Scheduled") => "A scheduled backup was made",
        (BackedUp, _) => $"{Actor} made a backup",
        (Restored, _) => $"{Actor} restored a backup, and with it the audit log up to here",
        _ => default(Phrase),
    };

    /// <summary>A TTL is stored as an operator writes it, as "1h30m".</summary>
    private Phrase Ttl(string name) => Duration.Read(Arg(name)) is { } ttl ? Duration.Exact(ttl) : Phrase.Verbatim(Arg(name));

    /// <summary>A size is stored in English, as "1.5 MB".</summary>
    private Phrase Size(string name) =>
        Arg(name).Split(' ') is [var digits, var unit] && double.TryParse(digits, CultureInfo.InvariantCulture, out var number)
            ? unit switch
            {
                "KB" => $"{number:0} KB",
                "MB" => $"{number:#,0.#} MB",
                "GB" => $"{number:#,0.#} GB",
                _ => ByteSize.Write((long)number),
            }
            : Phrase.Verbatim(Arg(name));

    /// <summary>A share is stored in English, as "12.5%".</summary>
    private Phrase Percent(string name) => double.TryParse(Arg(name).TrimEnd('%'), CultureInfo.InvariantCulture, out var percent)
        ? $"{percent / 100:0.#%}"
        : Phrase.Verbatim(Arg(name));
}
