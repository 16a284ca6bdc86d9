using ChatWeb.Core.Auditing;
using ChatWeb.Core.Bots;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Core.Data;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Export;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Moderation;

namespace ChatWeb.Core.Maintenance;

/// <summary>Deletes expired rows and files, and finishes work that a stopped node left. It is safe to run at any time.</summary>
internal sealed class Cleanup(
    Database database, TempFolder temp, IFileStore store, OrphanedFiles orphanedFiles, SearchIndexer indexer, AuditLog audit,
    EmptyDirectChats emptyChats, Reports reports)
{
    // A job that no node has taken for so long is of a kind that has been turned off, such as mail.
    private const long MaxJobAgeMicroseconds = 7 * TimeSpan.MicrosecondsPerDay;

    public async Task Run()
    {
        await database.Run($"""
            delete from credentials where expires_at < now();
            delete from links where expires_at < now();
            delete from challenges where expires_at < now();
            delete from replaced_emails where replaced_at < now() - interval '7 days';
            delete from sign_in_attempts where expires_at < now();
            delete from jobs where due between 1 and clock_stamp() - @MaxJobAgeMicroseconds;
            delete from command_runs where created < clock_stamp() - @MicrosecondsPerDay;
            delete from bot_event_log where stamp < clock_stamp() - @MicrosecondsPerDay;
            {BotUploads.Drop("expires_at < now() - interval '1 hour'")};
            {DataExports.Drop(DataExports.ExpiredSql)};
            {SubmittedForms.CleanupSql};
            delete from cache_counts where minute < now() - interval '2 hours';
            delete from cache_traces where minute < now() - @Retention
            """, new { CacheTraces.Retention, MaxJobAgeMicroseconds, TimeSpan.MicrosecondsPerDay });
        await audit.DeleteOldFailures();
        await emptyChats.Close();
        await reports.ClearNoticeIfNone();
        temp.Clear();
        (store as DiskFileStore)?.RemovePartials();
        await orphanedFiles.RemoveAll();
        await indexer.CatchUp();
    }
}
