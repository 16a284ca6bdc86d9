using ChatWeb.Http;
using ChatWeb.Rendering;
using Htmx;

namespace ChatWeb.Caching;

internal enum CacheOutcome { Memory, Redis, Expired, Changed, First, Off }

/// <summary>A partial, and where it came from.</summary>
/// <param name="Cost">Of its render, for a miss.</param>
internal readonly record struct CacheResult(CachedPartial Partial, CacheOutcome Outcome, RenderCost Cost = default)
{
    /// <summary>As RFC 9211 writes it.</summary>
    public string CacheStatus => Outcome switch
    {
        CacheOutcome.Memory => "ChatWeb; hit; detail=memory",
        CacheOutcome.Redis => "ChatWeb; hit; detail=redis",
        _ => "ChatWeb; fwd=miss",
    };

    public Task Send(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers["Cache-Status"] = CacheStatus;
        headers.ETag = Partial.ETag;

        // The page keeps copies of its own, which it can wipe. It cannot wipe the browser's HTTP cache.
        if (!context.Request.IsHtmx())
            headers.CacheControl = CacheControls.Revalidate;
        if (!context.Request.Headers.IfNoneMatch.ToString().Contains(Partial.ETag, StringComparison.Ordinal))
            return DeflatedFragment.Send(context, Partial.Fragment);
        context.Response.StatusCode = StatusCodes.Status304NotModified;
        return Task.CompletedTask;
    }
}
