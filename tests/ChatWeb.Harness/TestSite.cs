using ChatWeb.Caching;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.Events;
using ChatWeb.Core.Jobs;
using ChatWeb.Live;
using Npgsql;

namespace ChatWeb.Harness;

/// <summary>A database, a data folder and a node. Starting one costs more than most tests, so <see cref="SitePool"/> reuses them.</summary>
internal sealed class TestSite(string postgres) : IAsyncDisposable
{
    // Changes when a test alters the schema, replaces the clock, gathers statistics or writes a lot.
    private const string FingerprintSql = """
        select concat_ws(' ',
            (select max(xmin::text::bigint) from (
                select xmin from pg_class where relkind <> 'S' union all select xmin from pg_attribute where attrelid > 16383
                union all select xmin from pg_proc where oid > 16383 union all select xmin from pg_constraint
                union all select xmin from pg_trigger union all select xmin from pg_statistic where starelid > 16383
                union all select xmin from schemaversions) catalog),
            (select count(*) from schemaversions),
            (select count(*) from pg_db_role_setting join pg_database d on d.oid = setdatabase where datname = current_database()),
            (select sum(pg_relation_size(oid)) > 500000 from pg_class where relkind = 'r' and oid > 16383))
        """;

    // A node remembers people, chats and messages by their ids, so those are never used twice.
    private static readonly string[] TablesWithLastingIds = ["people", "chats", "messages"];

    private static readonly string[] KeptTables = ["this_installation", "contacts_version", "site_keys"];

    private string fingerprint;
    private string emptySql;
    private string[] ownFiles;

    public TestFolder Folder { get; } = new();

    public string Postgres => postgres;

    public Node Node { get; private set; }

    /// <summary>What a node or a command needs to use this installation.</summary>
    public string[] Settings => [$"--ConnectionStrings:Postgres={postgres}", $"--ConnectionStrings:Redis={SharedServers.Current.Redis}"];

    public static async Task<TestSite> Start(IEnumerable<string> settings)
    {
        var site = new TestSite(await SharedServers.Current.NewInstallation());
        site.Node = await Node.Start(site.Folder.Root, [.. site.Settings, .. settings]);
        return site;
    }

    /// <summary>Notes the state that <see cref="TryEmpty"/> returns to.</summary>
    public async Task PrepareForReuse()
    {
        var database = Node.Get<Database>();
        // A test that takes an id for granted then fails in any order, not only in some.
        await database.Run(
            string.Join(';', TablesWithLastingIds.Select((table, index) => $"select setval('{table}_id_seq', {index + 1}000)")));
        fingerprint = await database.Find<string>(FingerprintSql);
        emptySql = await database.Find<string>("""
            select string_agg(format(case relkind when 'r' then 'delete from %I' else 'select setval(%L, 1, false)' end, relname), ';')
            from pg_class where relnamespace = 'public'::regnamespace and relkind in ('r', 'S') and relname <> all(@kept)
                and relname not like 'schemaversions%'
            """, new { kept = (string[])[.. KeptTables, .. TablesWithLastingIds.Select(table => $"{table}_id_seq")] });
        ownFiles = Directory.GetFileSystemEntries(Folder.Root);
    }

    /// <returns>False if the test left more behind than rows, keys and files, or work that is still running.</returns>
    public async Task<bool> TryEmpty()
    {
        if (!Node.IsWhole || !await TryEmptyDatabase())
            return false;

        Array.ForEach(Node.Get<StreamConnections>().All(), stream => stream.Close());
        await Wait.Until(() => Node.Get<StreamConnections>().Count == 0);
        // The purge would otherwise run half a second into the next test.
        await Task.WhenAll(Node.Get<RedisEventRelay>().Flush(), Node.Get<CacheEvictor>().Flush());
        var redis = Node.Get<RedisConnection>();
        await redis.Connection.GetDatabase().ScriptEvaluateAsync(
            "for _, key in ipairs(redis.call('keys', ARGV[1])) do redis.call('del', key) end", values: [$"{redis.Prefix}*"]);
        foreach (var added in new DirectoryInfo(Folder.Root).GetFileSystemInfos().ExceptBy(ownFiles, entry => entry.FullName))
        {
            if (added is DirectoryInfo folder)
                folder.Delete(recursive: true);
            else
                added.Delete();
        }
        return true;
    }

    public async ValueTask DisposeAsync()
    {
        await Node.DisposeAsync();
        Folder.Dispose();
    }

    private async Task<bool> TryEmptyDatabase()
    {
        try
        {
            return await Node.Get<Database>().InTransaction(async transaction =>
            {
                await transaction.Run($"set local lock_timeout = '1s'; {JobQueue.LockSql}");
                if (await transaction.Find<string>(FingerprintSql) != fingerprint || await transaction.Find<bool>(
                    "select exists (select from jobs where leased_until > 0) or exists (select from import_runs)"))
                {
                    return false;
                }

                // As a replica, the session ignores foreign keys. As after a restore, a new epoch outdates whatever is cached.
                await transaction.Run($"""
                    set local session_replication_role = replica;
                    {emptySql};
                    update this_installation set epoch = clock_stamp(), ttl_seconds = default, admin_url = null
                    """);
                await Installation.BumpRevocations(transaction);
                transaction.Events.Add(new CachePurged(null));
                return true;
            });
        }
        catch (NpgsqlException)
        {
            return false;
        }
    }
}
