using Microsoft.AspNetCore.OutputCaching.StackExchangeRedis;

namespace ChatWeb.Caching;

internal static class CachingSetup
{
    public static WebApplicationBuilder AddCaching(this WebApplicationBuilder builder, string? redis)
    {
        builder.Services
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<RedisLink>(provider, new RedisAddress(redis)))
            .AddSingleton<Recall>().AddSingleton<MemoryTier>().AddSingleton<RedisTier>().AddSingleton<Eviction>()
            .AddSingleton<PartialCache>().AddSingleton<CacheResults>().AddSingleton<ListRows>().AddSingleton<Partials>()
            .AddStackExchangeRedisOutputCache(_ => { })
            .AddOptions<RedisOutputCacheOptions>().Configure<RedisLink>((options, link) =>
            {
                options.InstanceName = link.Prefix;
                options.ConnectionMultiplexerFactory = () => Task.FromResult(link.Connection);
            });

        builder.Services.Repeat<RedisLink>(TimeSpan.FromSeconds(1), link => link.Probe());
        builder.Services.Repeat<Eviction>(TimeSpan.FromMilliseconds(500), eviction => eviction.Flush());
        builder.Services.Repeat<CacheResults>(TimeSpan.FromSeconds(5), results => results.Save());
        return builder;
    }
}
