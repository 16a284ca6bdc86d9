using ChatWeb.Caching.Redis;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ChatWeb.Operations;

internal sealed class ReadinessCheck(Database database, RedisConnection redis, RedisHealth health, S3Monitor bucket, DiskReserve disk)
    : IHealthCheck
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(3);

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            await database.Run("select 1").WaitAsync(Timeout, cancellationToken);
        }
        catch (Exception error) when (error is TimeoutException || Database.IsOutage(error))
        {
            return HealthCheckResult.Unhealthy("PostgreSQL is not answering");
        }

        var hasRedis = await redis.Try(() => (Task)redis.Connection.GetDatabase().PingAsync());
        string?[] faults =
        [
            hasRedis ? null : "running without Redis",
            health.Cause?.English,
            bucket.IsDown ? "the bucket cannot be used" : null,
            disk.IsLow ? "the disk is nearly full, and uploads stop at Limits:DiskReserveMegabytes" : null,
        ];
        return string.Join("; ", faults.OfType<string>()) is { Length: > 0 } causes
            ? HealthCheckResult.Degraded(causes)
            : HealthCheckResult.Healthy();
    }
}
