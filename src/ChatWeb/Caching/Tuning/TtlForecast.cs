using ChatWeb.Caching.Redis;

namespace ChatWeb.Caching.Tuning;

/// <summary>What each TTL would have done with the traffic seen, and which to choose.</summary>
internal sealed class TtlForecast
{
    // "Nearly all of the gain" is both of these. By points alone, one hot key would hide what all the others gain.
    private const double MaxPointsLost = 0.01;
    private const double MaxGainLost = 0.05;

    // The rest is for bursts, and for the other kinds of partial to grow into.
    private const double UsableShareOfRedis = 0.8;

    public static readonly TimeSpan MinTtl = TimeSpan.FromSeconds(1);
    public static readonly TimeSpan MaxTtl = TimeSpan.FromDays(1);

    public static readonly TimeSpan[] Ladder =
    [
        .. ((int[])[1, 2, 3, 5, 10, 15, 20, 30, 45]).Select(count => TimeSpan.FromSeconds(count)),
        .. ((int[])[1, 2, 3, 5, 10, 15, 30]).Select(count => TimeSpan.FromMinutes(count)),
        .. ((int[])[1, 2, 3, 6, 12, 24]).Select(count => TimeSpan.FromHours(count)),
    ];

    public TtlForecast(TrafficReplay traffic, TimeSpan ttl, RedisInfo? redis)
    {
        Traffic = traffic;
        Points = [.. Ladder.Append(ttl).Distinct().Order().Select(traffic.Under)];
        Current = Points.Single(point => point.Ttl == ttl);
        if (redis is { MaxBytes: > 0 })
            RoomBytes = (long)(redis.MaxBytes * UsableShareOfRedis) - Math.Max(0, redis.UsedBytes - Current.Bytes);

        // A point past the horizon is a lower bound, so it can show that the gain goes on, but cannot be recommended.
        var fitting = Points.Where(point => point.Ttl >= MinTtl && Fits(point)).ToList();
        var (best, certain) = (fitting.Max(point => (double?)point.HitRate), fitting.FindAll(point => point.IsCertain));
        var slack = Slack(Points);
        Recommended = certain.Find(point => point.HitRate >= best - slack) ?? certain.LastOrDefault();
        HasRoom = fitting.Count > 0;
        IsStillRising = Recommended?.HitRate < best - slack;
        IsHeldByMemory = best < Points[^1].HitRate - slack;
        if (IsStillRising && Current.Ttl > Recommended!.Ttl && Fits(Current))
            Recommended = null;
    }

    public TrafficReplay Traffic { get; }

    /// <summary>From the shortest TTL to the longest, with today's among them.</summary>
    public IReadOnlyList<ForecastPoint> Points { get; }

    public ForecastPoint Current { get; }

    /// <summary>What Redis can spare for this kind of partial, if it has a limit.</summary>
    public long? RoomBytes { get; }

    /// <summary>The shortest TTL that fits and has nearly all of the gain, or null if the traffic cannot tell.</summary>
    public ForecastPoint? Recommended { get; }

    /// <summary>Whether any TTL fits.</summary>
    public bool HasRoom { get; }

    public bool IsStillRising { get; }

    public bool IsHeldByMemory { get; }

    /// <summary>How far below the best hit rate a TTL may be, and still have nearly all of the gain.</summary>
    public static double Slack(IReadOnlyList<ForecastPoint> points) =>
        Math.Min(MaxPointsLost, MaxGainLost * (points[^1].HitRate - points.First(point => point.Ttl >= MinTtl).HitRate));

    public bool Fits(ForecastPoint point) => !(point.PeakBytes > RoomBytes);
}
