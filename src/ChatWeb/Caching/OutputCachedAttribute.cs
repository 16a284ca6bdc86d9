namespace ChatWeb.Caching;

/// <summary>Chooses the cache key for a request, and responds from the cache.</summary>
internal interface ICachePolicy
{
    /// <returns>False if the response cannot be shared, and the page must run for this request.</returns>
    ValueTask<bool> TryRespond(HttpContext context);
}

[AttributeUsage(AttributeTargets.Class)]
internal abstract class OutputCachedAttribute(Type policy) : Attribute
{
    public Type Policy => policy;
}

/// <summary>Serves a page's GET requests from the output cache, after authorization.</summary>
internal sealed class OutputCachedAttribute<TPolicy>() : OutputCachedAttribute(typeof(TPolicy)) where TPolicy : ICachePolicy;
