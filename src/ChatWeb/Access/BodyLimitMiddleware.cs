using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.Http.Features;

namespace ChatWeb.Access;

/// <summary>
/// Enforces the route's body limit, and reads a form's fields up to its first file. It runs before <see cref="AccessMiddleware"/>, so an
/// error page can return what someone typed after they were signed out. Files are read only after authorization.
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
            // Kestrel would reject a larger body before its text fields were read. RateLimitMiddleware rejects it afterwards.
            sizeLimit.MaxRequestBodySize = Math.Max(body.MaxBytes + body.MaxFileBytes(limits), request.ContentLength ?? 0);
        }
        else
        {
            sizeLimit.MaxRequestBodySize = body.MaxBytes;
            // Slack-compatible routes return Slack's own error codes.
            if (request.ContentLength > body.MaxBytes && kind != RouteKind.Integration)
                throw body.MaxFileBytes is null ? body.TooLarge(limits) : IncomingForm.TooLarge();
        }

        if (isForm)
            await IncomingForm.Read(context);
        await next(context);
    }
}
