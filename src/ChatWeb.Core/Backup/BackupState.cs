using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;

namespace ChatWeb.Core.Backup;

/// <param name="MadeAt">Of the last whole backup, by schedule or by command.</param>
/// <param name="IsOverdue">Whether two of the schedule's turns have passed without one.</param>
internal sealed record BackupState(
    DateTime? MadeAt, string? Path, long? Size, bool IsOverdue, string? Failure, Dictionary<string, string>? FailureArgs)
{
    public AuditDescription? FailureDescription =>
        Failure is null ? null : new(AuditAction.BackupFailed, Failure, FailureArgs ?? [], Actor: null, Subject: null, Chat: null);

    public static async Task<BackupState> Read(Database database, BackupSettings settings) => (await database.Find<BackupState>("""
        select made_at, path, size, (made_at < now() - 2 * @Every - interval '1 minute') is true as is_overdue, failure, failure_args
        from this_installation left join backup_state using (one)
        """, new { settings.Every }))!;

    public static Task RecordMade(Database database, FileInfo file) => database.Run("""
        insert into backup_state (made_at, path, size) values (now(), @FullName, @Length)
        on conflict (one) do update set made_at = now(), path = @FullName, size = @Length
        """, new { file.FullName, file.Length });
}
