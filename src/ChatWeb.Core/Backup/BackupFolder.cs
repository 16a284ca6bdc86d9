using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Backup;

/// <param name="Folder">Null turns the schedule off.</param>
internal sealed record BackupSettings(string? Folder, TimeSpan Every, int Keep);

/// <summary>Each kind is counted by itself, so that no other can push out a whole scheduled backup.</summary>
internal enum BackupKind { Scheduled, Manual, Incomplete }

/// <summary>Names backups so that they sort by time. Other files and other installations' backups are left alone.</summary>
internal sealed class BackupFolder(string path, string installationId)
{
    public string NewFile(BackupKind kind, Stamp at) => Path.Combine(path, $"chatweb-{at.Time:yyyyMMdd'T'HHmmss'Z'}{Ending(kind)}");

    /// <param name="newest">It stays even if the clock was set back, and it sorts first.</param>
    public void DropOldest(BackupKind kind, string newest, int keep)
    {
        var older = Directory.GetFiles(path, $"chatweb-????????T??????Z{Ending(kind)}").Where(file => file != newest);
        foreach (var file in older.OrderDescending(StringComparer.Ordinal).Skip(keep - 1))
            File.Delete(file);
    }

    /// <summary>Removes what a node that was killed had begun. Only the holder of the lease may call it.</summary>
    public void RemovePartials() =>
        Array.ForEach(Directory.GetFiles(path, $"chatweb-*{Ending(BackupKind.Scheduled)}.*.partial"), File.Delete);

    private string Ending(BackupKind kind) =>
        kind == BackupKind.Scheduled ? $"-{installationId[..8]}.zip" : $"-{installationId[..8]}-{$"{kind}".ToLowerInvariant()}.zip";
}
