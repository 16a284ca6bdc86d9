using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;

namespace ChatWeb.Core.Backup;

/// <param name="MadeAt">Of the last whole backup, by schedule or by command.</param>
/// <param name="IsScheduled">By this process's settings, or by another node's.</param>
/// <param name="IsOverdue">Whether two periods have passed without one.</param>
internal sealed record BackupState(
    DateTime? MadeAt, string? Path, long? Size, bool IsScheduled, TimeSpan Every, bool IsOverdue, string? Failure,
    Dictionary<string, string>? FailureArgs)
{
    public bool IsFailing => IsScheduled && (Failure is not null || IsOverdue);

    public AuditDescription? FailureDescription =>
        Failure is null ? null : new(AuditAction.BackupFailed, Failure, FailureArgs ?? [], Actor: null, Subject: null, Chat: null);

    public static async Task<BackupState> Read(Database database, BackupSettings settings) => (await database.Find<BackupState>("""
        select made_at, path, size, @isOwn or is_watched as is_scheduled, period as every,
            (made_at < now() - 2 * period - interval '1 minute') is true as is_overdue, failure, failure_args
        from this_installation left join backup_state using (one),
            lateral (select (greatest(watched_at, leased_until) > now() - interval '1 minute') is true as is_watched) watched,
            lateral (select case when is_watched and not @isOwn then every else @Every end as period) schedule
        """, new { settings.Every, isOwn = settings.Folder is not null }))!;

    public static Task RecordMade(Database database, FileInfo file) => database.Run("""
        insert into backup_state (made_at, path, size) values (now(), @FullName, @Length)
        on conflict (one) do update set made_at = now(), path = @FullName, size = @Length
        """, new { file.FullName, file.Length });
}
