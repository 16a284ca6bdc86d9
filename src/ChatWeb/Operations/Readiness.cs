using ChatWeb.Caching;
using ChatWeb.Core.Storage;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace ChatWeb.Operations;

internal sealed class Readiness(Database database, RedisLink redis, RedisTrouble trouble) : IHealthCheck
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            await database.Run("select 1").WaitAsync(Patience, cancellationToken);
        }
        catch (Exception error) when (error is TimeoutException || Database.IsOutage(error))
        {
            return HealthCheckResult.Unhealthy("PostgreSQL is not answering");
        }
        if (!await redis.Try(() => (Task)redis.Connection.GetDatabase().PingAsync()))
            return HealthCheckResult.Degraded(trouble.Cause is { } why ? $"running without Redis. {why}" : "running without Redis");
        return trouble.Cause is { } cause ? HealthCheckResult.Degraded(cause) : HealthCheckResult.Healthy();
    }
}
