using ChatWeb.Core.Data;
using Microsoft.Extensions.Logging;

namespace ChatWeb.Core.Files;

/// <summary>Files that no longer belong to a message. They stay listed in PostgreSQL until they are deleted from the store.</summary>
internal sealed class OrphanedFiles(IFileStore store, Database database, ILogger<OrphanedFiles> log)
{
    private const string RemovalLock = "hashtext('chatweb uploads')";
    private const int BatchSize = 20;

    // How long deleting a message waits for the file store.
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    /// <summary>Blocks the removal of files until the transaction ends. Used by backup and restore.</summary>
    public static async Task PauseRemoval(Transaction transaction)
    {
        await transaction.DisableTimeouts();
        await transaction.RunWithoutTimeout($"select pg_advisory_xact_lock({RemovalLock})");
    }

    /// <summary>Removes those of these files that no message has.</summary>
    public async Task Add(IEnumerable<string> keys)
    {
        var added = await database.Run("""
            insert into discarded_files select k from unnest(@keys) k where not exists (select from files where key = k)
            on conflict do nothing
            """, new { keys = keys.ToArray() });
        if (added > 0)
            await RemoveAll();
    }

    /// <summary>Deletes the listed files. During a backup or an S3 outage, they are left for a later call.</summary>
    public async Task RemoveAll()
    {
        try
        {
            while (await database.InTransaction(RemoveBatch) == BatchSize)
            {
            }
        }
        catch (Exception error) when (error is S3Exception or OperationCanceledException)
        {
            // The batch is rolled back, and so stays listed.
            log.LogWarning(
                "Unused files cannot be removed now, and are left for later. {Reason}",
                error is S3Exception ? error.Message : "It did not answer in time.");
        }
    }

    private async Task<int> RemoveBatch(Transaction transaction)
    {
        var keys = await transaction.List<string>($"""
            delete from discarded_files where pg_try_advisory_xact_lock_shared({RemovalLock})
                and key = any(array(select key from discarded_files limit @BatchSize for update skip locked))
            returning key
            """, new { BatchSize });
        if (keys.Count == 0)
            return 0;

        await transaction.DisableTimeouts();
        using var deadline = new CancellationTokenSource(Timeout);
        await Task.WhenAll(keys.Concat(keys.Select(StoredFile.ThumbnailOf)).Select(name => store.Delete(name, deadline.Token)));
        return keys.Count;
    }
}
