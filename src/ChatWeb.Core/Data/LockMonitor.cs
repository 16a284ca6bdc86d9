namespace ChatWeb.Core.Data;

/// <summary>Reports which PostgreSQL session is blocking this process, when a statement waits a while for a lock.</summary>
internal sealed class LockMonitor : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private readonly PeriodicTimer timer = new(Interval);

    public LockMonitor(string connectionString, Action<string> report) => _ = Watch(Database.Unpooled(connectionString), report);

    public void Dispose() => timer.Dispose();

    private async Task Watch(string connectionString, Action<string> report)
    {
        var told = new HashSet<int>();
        await using var connection = new NpgsqlConnection(connectionString);
        while (await timer.WaitForNextTickAsync())
        {
            foreach (var (pid, name) in (await Holders(connection)).Where(holder => told.Add(holder.Pid)))
            {
                report($"Waiting for a lock that PostgreSQL's process {pid} ({name}) holds. " +
                    $"If no backup, restore or upgrade is running, end it with: select pg_terminate_backend({pid})");
            }
        }
    }

    private static async Task<IEnumerable<(int Pid, string Name)>> Holders(NpgsqlConnection connection)
    {
        try
        {
            if (connection.State != System.Data.ConnectionState.Open)
                await connection.OpenAsync();
            return await connection.QueryAsync<(int, string)>("""
                select holder.pid, coalesce(nullif(holder.application_name, ''), 'unnamed')
                from pg_stat_activity ours join pg_stat_activity holder on holder.pid = any(pg_blocking_pids(ours.pid))
                where ours.datname = current_database() and ours.application_name = current_setting('application_name')
                    and ours.wait_event_type = 'Lock' and ours.query_start < now() - @Interval
                """, new { Interval });
        }
        catch (NpgsqlException)
        {
            // The monitored work gets the same error, and reports it.
            return [];
        }
    }
}
