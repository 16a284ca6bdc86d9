using ChatWeb.Hosting;
using ChatWeb.Rendering;
using Htmx;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace ChatWeb.Http;

internal static class HttpSetup
{
    private const string Sources = "default-src 'self'; img-src 'self' blob:; object-src 'none'; base-uri 'none'; form-action 'self'";
    private const string ContentSecurityPolicy = $"{Sources}; frame-ancestors 'none'";

    public static void AllowInOwnFrame(this HttpResponse response) =>
        response.Headers.ContentSecurityPolicy = $"{Sources}; frame-ancestors 'self'";

    public static WebApplicationBuilder AddHttp(this WebApplicationBuilder builder)
    {
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = BodyLimit.MaxTextBytes;
        });
        builder.Services.AddSingleton<BasePath>().AddSingleton<PartialRenderer>().AddSingleton<PageRenderer>()
            .AddSingleton<IncomingFiles>().AddSingleton<IncomingPictures>().AddSingleton<Downloads>();
        builder.Services.AddResponseCompression(compression => compression.EnableForHttps = true);
        builder.Services.Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        builder.Services.Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(10));
        return builder;
    }

    public static WebApplication UseHttp(this WebApplication app)
    {
        var settings = app.Services.GetRequiredService<Settings>();
        if (settings.Proxies.Count > 0)
            app.UseForwardedHeaders(Trusting(settings.Proxies));

        var pathBase = new PathString(settings.PathBase);
        app.Use((context, next) =>
        {
            // A proxy may strip the prefix or leave it on.
            if (pathBase.HasValue && context.Request.Path.StartsWithSegments(pathBase, out var rest))
                context.Request.Path = rest.HasValue ? rest : "/";
            context.Request.PathBase = pathBase;

            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy = ContentSecurityPolicy;
            headers.XContentTypeOptions = "nosniff";
            headers.CacheControl = CacheControls.NoStore;
            // Script treats a response without this header as coming from a proxy, whatever its status.
            if (context.Request.IsHtmx())
                headers["ChatWeb-Build"] = BuildInfo.Id;
            return next(context);
        });
        app.UseMiddleware<ErrorMiddleware>();
        app.UseRoutingWithHead();
        return app;
    }

    /// <summary>
    /// Compresses responses that are not from the cache. A form's response is skipped, because it may contain a secret (BREACH).
    /// </summary>
    public static WebApplication UseCompression(this WebApplication app)
    {
        app.UseWhen(
            context => context.IsApiRequest()
                || (!context.Request.IsWrite() && context.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is not null),
            branch => branch.UseResponseCompression());
        return app;
    }

    private static ForwardedHeadersOptions Trusting(IEnumerable<System.Net.IPNetwork> proxies)
    {
        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost,
            ForwardLimit = null,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var proxy in proxies)
            options.KnownIPNetworks.Add(proxy);
        return options;
    }
}
