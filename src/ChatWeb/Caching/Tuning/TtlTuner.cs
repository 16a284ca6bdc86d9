using ChatWeb.Caching.Redis;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.CacheStatistics;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;
using Dapper;

namespace ChatWeb.Caching.Tuning;

/// <summary>A step that a TTL took by itself, from the audit log.</summary>
internal sealed record LoggedStep(Stamp At, AuditDescription Description)
{
    public PartialKind Kind => Enum.Parse<PartialKind>(Description.Args["kind"]);
}

/// <summary>Moves the TTLs that follow the advice, as the <see cref="TtlPlanner"/> says, and logs each step.</summary>
internal sealed class TtlTuner(Database database, CacheTraces traces, PartialCache cache, RedisTier redis, ILogger<TtlTuner> log)
{
    public static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    /// <summary>Every node calls this, and one of them gets each turn.</summary>
    public async Task RunIfDue()
    {
        const string Claim = """
            update this_installation set tuned_at = now()
            where exists (select from site_settings where cardinality(auto_ttls) > 0)
                and (tuned_at between now() - @gap and clock_timestamp()) is not true
            """;
        if (await database.Run(Claim, new { gap = Interval * 0.9 }) > 0)
            await Run();
    }

    public async Task Run()
    {
        var (installation, kinds) = (await Installation.Read(database), new List<FollowedKind>());
        foreach (var kind in CacheBudget.FollowedKinds(installation))
            kinds.Add(new(kind, cache.Ttl(installation, kind), await traces.Read($"{kind}")));
        if (kinds is [])
            return;

        var (now, budget) = (await database.Now(), CacheBudget.Bytes(installation, await redis.Info()));
        List<PastStep> history = [.. (await LatestSteps()).Where(step => step.At + TimeSpan.FromDays(1) > now && step.At <= now).Reverse()
            .Select(step => new PastStep(step.Kind, step.At, step.Description.Variant == nameof(StepReason.MoreHits)))];
        foreach (var step in new TtlPlanner(kinds, history, budget, now).NextSteps())
            await Take(step, installation, budget);
    }

    /// <summary>Newest first.</summary>
    public Task<List<LoggedStep>> LatestSteps() => database.Read(reader => reader.QueryAsync<DateTime, AuditDescription, LoggedStep>(
        $"""
        select at, {AuditDescription.Columns("audit")}, null as chat, null::bigint as deleted_group
        from audit where deed = '{AuditAction.TtlTuned}' order by id desc limit 200
        """,
        (at, description) => new(Stamp.At(at), description), splitOn: "action"));

    private async Task Take(TtlStep step, Installation seen, long budget)
    {
        var kind = $"{step.Kind}";
        var args = new Dictionary<string, string>
        {
            ["kind"] = kind,
            ["old"] = Duration.Write(step.From.Ttl),
            ["new"] = Duration.Write(step.To.Ttl),
            ["oldHits"] = $"{step.From.HitRate:0.#%}",
            ["newHits"] = $"{step.To.HitRate:0.#%}",
            ["oldMemory"] = ByteSize.Write(step.From.PeakBytes).English,
            ["newMemory"] = ByteSize.Write(step.To.PeakBytes).English,
            ["budget"] = ByteSize.Write(budget).English,
        };
        var isTaken = await database.InTransaction(async transaction =>
        {
            // An admin, or another node, may have set this TTL while the traffic was replayed.
            await transaction.Run("select from this_installation for no key update");
            if (!await transaction.Find<bool>("""
                select @kind = any(auto_ttls) and (ttl_seconds ->> @kind)::float8 is not distinct from @seconds::float8
                from this_installation, site_settings
                """, new { kind, seconds = seen.TtlSeconds.TryGetValue(kind, out var seconds) ? seconds : (double?)null }))
            {
                return false;
            }

            await Installation.SetTtl(transaction, kind, step.To.Ttl);
            await transaction.Audit(new(AuditAction.TtlTuned, Actor: null, Variant: $"{step.Reason}", Args: args));
            return true;
        });
        if (isTaken && new AuditDescription(AuditAction.TtlTuned, $"{step.Reason}", args, null, null, null).PlainText is var sentence)
            log.LogInformation("{Step}", sentence);
    }
}
