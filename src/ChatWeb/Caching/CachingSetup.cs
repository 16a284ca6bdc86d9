using ChatWeb.Hosting;
using Microsoft.AspNetCore.OutputCaching.StackExchangeRedis;

namespace ChatWeb.Caching;

internal static class CachingSetup
{
    public static WebApplicationBuilder AddCaching(this WebApplicationBuilder builder, string? redis)
    {
        builder.Services
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<RedisLink>(provider, new RedisAddress(redis)))
            .AddSingleton<RedisTrouble>().AddSingleton<MemoryTier>().AddSingleton<RedisTier>().AddSingleton<Eviction>()
            .AddSingleton<PartialCache>().AddSingleton<CacheResults>().AddSingleton<CacheMetrics>()
            .AddSingleton<Sampling>().AddSingleton<Tuning>()
            .AddStackExchangeRedisOutputCache(_ => { })
            .AddOptions<RedisOutputCacheOptions>().Configure<RedisLink>((options, link) =>
            {
                options.InstanceName = link.Prefix;
                options.ConnectionMultiplexerFactory = () => Task.FromResult(link.Connection);
            });

        builder.Services.Repeat<RedisLink>(TimeSpan.FromSeconds(1), link => link.Probe());
        builder.Services.Repeat<Eviction>(TimeSpan.FromMilliseconds(500), eviction => eviction.Flush());
        builder.Services.Repeat<CacheResults>(TimeSpan.FromSeconds(5), results => results.Save());
        builder.Services.Repeat<Sampling>(TimeSpan.FromSeconds(5), sampling => sampling.Save());
        return builder;
    }

    public static WebApplication UsePartialCache(this WebApplication app)
    {
        app.Services.GetRequiredService<CacheMetrics>();
        app.UseMiddleware<PartialCacheMiddleware>();
        return app;
    }
}
