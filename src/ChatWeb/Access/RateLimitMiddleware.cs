using ChatWeb.Core.Accounts;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.Access;

/// <summary>Enforces the route's rate limit, the caller's concurrency limit and the limit on file size.</summary>
internal sealed class RateLimitMiddleware(RequestDelegate next, RateLimiter limiter, Limits limits)
{
    public Task InvokeAsync(HttpContext context) =>
        context.GetEndpoint() is { } endpoint && RouteKinds.Of(endpoint, context.Request).Limits() is var (body, rate)
        && (rate is not null || body.MaxFileBytes is not null)
            ? Run(context, endpoint, body, rate)
            : next(context);

    private async Task Run(HttpContext context, Endpoint endpoint, BodyLimit body, RateLimit? rate)
    {
        var person = context.Features.Get<RequestContext>()?.Person.Id;
        try
        {
            if (context.Request.ContentLength > body.MaxBytes + body.MaxFileBytes?.Invoke(limits))
                throw body.TooLarge(limits);
            if (rate is not null && person is not null)
                limiter.Take(person.Value, rate);
            else if (rate is not null)
                limiter.Take(context.IpAddress(), rate);
        }
        catch (Refusal refusal)
        {
            if (refusal.Kind == RefusalKind.TooMany && context.Features.Get<IncomingForm>() is { } form)
                await form.SkipFiles();
            if (endpoint.Metadata.GetMetadata<ShowsRefusalsAttribute>() is null
                || endpoint.GetHandlerAttribute<ShowsNoRefusalAttribute>(context.Request) is not null)
            {
                throw;
            }
            context.Features.Set(refusal);
        }
        await (rate is null || person is null
            ? next(context)
            : limiter.RunQueued(person.Value, rate, () => next(context), context.RequestAborted));
    }
}
