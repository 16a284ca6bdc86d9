using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Web;

namespace ChatWeb.Access;

/// <summary>Holds whoever the gate has let through to their route's rate, to their share of the pool, and to its limit on files.</summary>
internal sealed class RateMiddleware(RequestDelegate next, RateLimiter limiter, Limits limits)
{
    public Task InvokeAsync(HttpContext context)
    {
        if (context.GetEndpoint() is not { } endpoint)
            return next(context);
        var (body, rate) = RouteKinds.Of(endpoint, context.Request).Limits();
        if (context.Request.ContentLength > body.MaxBytes + body.MaxFileBytes?.Invoke(limits))
            throw Refusal.TooLarge(body.Sentence(limits));
        return rate is null ? next(context) : Run(context, rate);
    }

    private async Task Run(HttpContext context, RateLimit rate)
    {
        if (context.Features.Get<Visit>() is not { Person.Id: var person })
        {
            limiter.Take(context.Address(), rate);
            await next(context);
            return;
        }

        try
        {
            limiter.Take(person, rate);
        }
        catch (Refusal) when (context.Features.Get<IncomingForm>() is { } form)
        {
            await form.SkipFiles();
            throw;
        }
        await limiter.InTurn(person, rate, () => next(context), context.RequestAborted);
    }
}
