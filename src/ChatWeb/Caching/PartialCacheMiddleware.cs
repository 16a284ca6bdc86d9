using ChatWeb.Http;

namespace ChatWeb.Caching;

/// <summary>Replaces ASP.NET Core's output cache middleware. docs/architecture/cache.md says why.</summary>
internal sealed class PartialCacheMiddleware(RequestDelegate next, IServiceProvider policies)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var cached = context.Request.IsWrite() ? null : context.GetEndpoint()?.Metadata.GetMetadata<OutputCachedAttribute>();
        if (cached is null || !await ((ICachePolicy)policies.GetRequiredService(cached.Policy)).TryRespond(context))
            await next(context);
    }
}
