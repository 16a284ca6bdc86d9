using ChatWeb.Core.Storage;
using Microsoft.Extensions.Logging;

namespace ChatWeb.Core.Files;

/// <summary>Files that no message has any more. They are listed in PostgreSQL until the store has let them go.</summary>
internal sealed class OrphanedFiles(IFileStore store, Database database, ILogger<OrphanedFiles> log)
{
    private const string RemovalLock = "hashtext('chatweb uploads')";
    private const int BatchSize = 20;

    // Someone who deletes a message does not wait longer for a bucket than this.
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    /// <summary>Keeps every file from being removed until the transaction ends, however long a backup or a restore takes.</summary>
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

    /// <summary>While a backup runs or the bucket is down, they are left for a later call.</summary>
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
