using ChatWeb.Core;
using ChatWeb.Web;
using Microsoft.AspNetCore.Http.Features;

namespace ChatWeb.Access;

/// <summary>
/// Holds a write's body to its route's limit, and reads a browser's form up to its first file. That comes before the gate, so
/// that a page can hand back what someone typed after they were signed out. No file is read until the gate has let them through.
/// </summary>
internal sealed class BodyLimitMiddleware(RequestDelegate next, Limits limits)
{
    public Task InvokeAsync(HttpContext context) =>
        context.Request.IsWrite() && context.GetEndpoint() is { } endpoint ? Read(context, endpoint) : next(context);

    private async Task Read(HttpContext context, Endpoint endpoint)
    {
        var (request, isForm) = (context.Request, !context.IsApiRequest());
        if (isForm && endpoint.Metadata.GetMetadata<AllowCrossSiteAttribute>() is null)
            AccessMiddleware.RefuseCrossSite(request);

        var kind = RouteKinds.Of(endpoint, request);
        var body = kind.Limits().Body;
        var sizeLimit = context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>();
        if (body.MaxFileBytes is not null && (kind == RouteKind.BotUpload || IncomingForm.IsMultipart(request)))
        {
            // Kestrel would refuse a longer one before its text was read. RateMiddleware does so afterwards.
            sizeLimit.MaxRequestBodySize = Math.Max(body.MaxBytes + body.MaxFileBytes(limits), request.ContentLength ?? 0);
        }
        else
        {
            sizeLimit.MaxRequestBodySize = body.MaxBytes;
            // An integration refuses in Slack's words.
            if (request.ContentLength > body.MaxBytes && kind != RouteKind.Integration)
                throw body.MaxFileBytes is null ? Refusal.TooLarge(body.Message(limits)) : IncomingForm.TooLarge();
        }

        if (isForm)
            await IncomingForm.Read(context);
        await next(context);
    }
}
