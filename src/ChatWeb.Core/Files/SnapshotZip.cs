using System.Data;
using System.IO.Compression;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Files;

internal static class SnapshotZip
{
    /// <summary>
    /// Writes a zip from the database as it is at one moment. The file appears whole or not at all, readable only by its
    /// owner.
    /// </summary>
    /// <param name="verify">Is given the finished file under a temporary name, and throws to discard it.</param>
    public static async Task<T> Write<T>(
        Database database, string path, Func<Transaction, ZipArchive, Task<T>> write, Func<string, Task>? verify = null)
    {
        if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw Refusal.Invalid(Phrase.Verbatim($"Cannot write {path}: it must be a file in a folder that exists."));

        var partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            // The lock has a transaction of its own, because it must be held before the snapshot is taken.
            var result = await database.InTransaction(async guard =>
            {
                await OrphanedFiles.PauseRemoval(guard);
                await using var connection = await database.Connect();
                await using var begun = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead);
                var snapshot = new Transaction(connection);
                await snapshot.DisableTimeouts();
                await using var file = new FileStream(partial, new FileStreamOptions
                {
                    Mode = FileMode.Create,
                    Access = FileAccess.Write,
                    UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
                });

                T written;
                await using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
                    written = await write(snapshot, zip);
                file.Flush(flushToDisk: true);
                return written;
            });
            await (verify?.Invoke(partial) ?? Task.CompletedTask);
            File.Move(partial, path, overwrite: true);
            return result;
        }
        finally
        {
            File.Delete(partial);
        }
    }
}
