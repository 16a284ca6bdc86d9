using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;

namespace ChatWeb.Access;

/// <summary>
/// Handles a form with a <see cref="FormKey"/> only once, and replays the response for a double click or a reload. It runs before <see
/// cref="AccessMiddleware"/>, because the first submit may have ended the sign-in or the membership.
/// </summary>
internal sealed class DoubleSubmitMiddleware(RequestDelegate next, SubmittedForms forms, RateLimiter limiter, TimeProvider time)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(1);

    public Task InvokeAsync(HttpContext context) =>
        context.Request.IsWrite() && !context.IsApiRequest() && context.GetEndpoint() is { } endpoint && FormKey.Of(context) is { } key
        && endpoint.GetHandlerAttribute<ChangesNothingAttribute>(context.Request) is null
            ? Handle(context, key)
            : next(context);

    private async Task Handle(HttpContext context, FormKey key)
    {
        limiter.Take(context.IpAddress(), RateLimit.KeyedForms);
        var start = time.GetTimestamp();
        while (!await forms.TryClaim(key.Hash))
        {
            if (await FirstOf(key, start, context.RequestAborted) is { } first)
            {
                await Repeat(context, first.Answer is null ? null : key.Decrypt(first.Answer));
                return;
            }
        }
        await Run(context, key);
    }

    /// <returns>Null if the first submit failed, so this one runs itself.</returns>
    private async Task<SubmittedForm?> FirstOf(FormKey key, long start, CancellationToken cancel)
    {
        SubmittedForm? first;
        while ((first = await forms.Find(key.Hash)) is { IsAnswered: false })
        {
            if (time.GetElapsedTime(start) > MaxWait)
                throw Refusal.Conflict("This form was sent already, and has had no answer yet. Open the page again to see the result.");
            await Task.Delay(PollInterval, time, cancel);
        }
        return first;
    }

    // On a double click the browser aborts the first request, so the response is buffered and saved regardless.
    private async Task Run(HttpContext context, FormKey key)
    {
        var (response, original, isDone) = (context.Response, context.Response.Body, false);
        using var body = new MemoryStream();
        response.Body = body;
        try
        {
            await next(context);
            isDone = response.StatusCode < StatusCodes.Status400BadRequest;
        }
        finally
        {
            response.Body = original;
            if (!isDone)
                await forms.Release(key.Hash);
        }

        if (isDone)
        {
            var headers = response.Headers.ToDictionary(header => header.Key, header => header.Value.ToArray());
            var saved = new FormResponse(response.StatusCode, headers, body.ToArray(), Cookies.Browser(context).SignIn);
            await forms.SaveResponse(key.Hash, key.Encrypt(saved), isPage: body.Length > 0);
        }
        if (body.Length > 0)
            await original.WriteAsync(body.ToArray());
    }

    // A page may show secrets, which must not come back after signing out.
    private static async Task Repeat(HttpContext context, FormResponse? saved)
    {
        if (saved is null || (saved.Body.Length > 0 && saved.SignIn != Cookies.Browser(context).SignIn))
            throw Refusal.Conflict("This form was sent already. Nothing was changed this time, and what it showed cannot be shown again.");
        context.Response.StatusCode = saved.Status;
        foreach (var (name, values) in saved.Headers)
            context.Response.Headers[name] = values;
        if (saved.Body.Length > 0)
            await context.Response.Body.WriteAsync(saved.Body);
    }
}
