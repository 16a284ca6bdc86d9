using ChatWeb.Caching.Redis;
using ChatWeb.Caching.Tuning;
using ChatWeb.Hosting;
using Microsoft.AspNetCore.OutputCaching.StackExchangeRedis;

namespace ChatWeb.Caching;

internal static class CachingSetup
{
    public static WebApplicationBuilder AddCaching(this WebApplicationBuilder builder, string? redis)
    {
        builder.Services
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<RedisConnection>(provider, new RedisConnectionString(redis)))
            .AddSingleton<RedisHealth>().AddSingleton<MemoryTier>().AddSingleton<RedisTier>().AddSingleton<CacheEvictor>()
            .AddSingleton<PartialCache>().AddSingleton<CacheCounters>().AddSingleton<CacheMetrics>()
            .AddSingleton<TrafficSampler>().AddSingleton<CacheTuning>()
            .AddSingleton<StoredEntries>().AddSingleton<CacheBudget>().AddSingleton<TtlTuner>()
            .AddStackExchangeRedisOutputCache(_ => { })
            .AddOptions<RedisOutputCacheOptions>().Configure<RedisConnection>((options, redisConnection) =>
            {
                options.InstanceName = redisConnection.Prefix;
                options.ConnectionMultiplexerFactory = () => Task.FromResult(redisConnection.Connection);
            });

        builder.Services.AddPeriodicTask<RedisConnection>(TimeSpan.FromSeconds(1), redisConnection => redisConnection.Probe());
        builder.Services.AddPeriodicTask<CacheEvictor>(TimeSpan.FromMilliseconds(500), evictor => evictor.Flush());
        builder.Services.AddPeriodicTask<CacheCounters>(TimeSpan.FromSeconds(5), counters => counters.Save());
        builder.Services.AddPeriodicTask<TrafficSampler>(TimeSpan.FromSeconds(5), sampler => sampler.Save());
        builder.Services.AddPeriodicTask<CacheBudget>(CacheBudget.ShareInterval, budget => budget.ShareUsage());
        builder.Services.AddPeriodicTask<TtlTuner>(TtlTuner.Interval, tuner => tuner.RunIfDue());
        return builder;
    }

    public static WebApplication UsePartialCache(this WebApplication app)
    {
        app.Services.GetRequiredService<CacheMetrics>();
        app.UseMiddleware<PartialCacheMiddleware>();
        return app;
    }
}
