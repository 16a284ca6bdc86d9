namespace ChatWeb.Http;

internal static class HeadRequests
{
    /// <summary>Routes a HEAD request as a GET. It then becomes a HEAD again, so Kestrel sends no body.</summary>
    public static void UseRoutingWithHead(this WebApplication app)
    {
        app.Use((context, next) =>
        {
            if (HttpMethods.IsHead(context.Request.Method))
            {
                context.Features.Set(new AskedAsHead());
                context.Request.Method = HttpMethods.Get;
            }
            return next(context);
        });
        app.UseRouting();
        app.Use((context, next) =>
        {
            if (context.Features.Get<AskedAsHead>() is not null)
                context.Request.Method = HttpMethods.Head;
            return next(context);
        });
    }

    private sealed class AskedAsHead;
}
