namespace ChatWeb.Caching;

/// <summary>Says what a page's answer depends on, and so which entry of the cache a request gets.</summary>
internal interface ICachePolicy
{
    /// <returns>False if the answer is not one to share, and the page must run for this request.</returns>
    ValueTask<bool> TryRespond(HttpContext context);
}

[AttributeUsage(AttributeTargets.Class)]
internal abstract class OutputCachedAttribute(Type policy) : Attribute
{
    public Type Policy => policy;
}

/// <summary>Has a page's reads answered from the output cache, after the gate and before the page runs.</summary>
internal sealed class OutputCachedAttribute<TPolicy>() : OutputCachedAttribute(typeof(TPolicy)) where TPolicy : ICachePolicy;
