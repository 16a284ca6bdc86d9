using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Rendering;
using Htmx;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http.Features;

namespace ChatWeb.Http;

/// <param name="Form">What was posted, so that the page can hand a message back.</param>
internal sealed record ErrorPage(int Status, Phrase Reason, IFormCollection? Form, string Path, bool HadFile);

/// <summary>Turns every error into the response that the client expects: problem details, plain text or an HTML page.</summary>
internal sealed class ErrorMiddleware(
    RequestDelegate next, PartialRenderer partials, FindLanguage findLanguage, ILogger<ErrorMiddleware> log)
{
    private const int RetryAfterSeconds = 5;

    // These headers describe the failed response, as when S3 fails just before a file's first byte.
    private static readonly string[] BodyHeaders = ["Content-Length", "Content-Range", "Content-Disposition", "ETag"];

    public async Task InvokeAsync(HttpContext context)
    {
        try
        {
            await next(context);
            if (context.Response is { StatusCode: >= 400, HasStarted: false, ContentType: null })
                await Respond(context, context.Response.StatusCode, Reason(context.Response.StatusCode));
        }
        catch (ConnectionResetException)
        {
            // Kestrel may not have noticed yet, and would log an error on reading the rest of the body.
            context.Abort();
        }
        catch (Exception error)
        {
            if (context.RequestAborted.IsCancellationRequested)
                return;
            var (status, reason) = Explain(error);
            if (context.Response.HasStarted)
            {
                context.Abort();
                return;
            }
            foreach (var name in BodyHeaders)
                context.Response.Headers.Remove(name);
            SetRetryAfter(context.Response, error);
            await Respond(context, status, reason);
        }
    }

    public static int StatusOf(Refusal refusal) => refusal.Kind switch
    {
        RefusalKind.SignedOut => StatusCodes.Status401Unauthorized,
        RefusalKind.Forbidden or RefusalKind.NeedsRecentSignIn => StatusCodes.Status403Forbidden,
        RefusalKind.NotFound => StatusCodes.Status404NotFound,
        RefusalKind.Conflict => StatusCodes.Status409Conflict,
        RefusalKind.TooLarge => StatusCodes.Status413PayloadTooLarge,
        RefusalKind.TooMany => StatusCodes.Status429TooManyRequests,
        RefusalKind.NeedsConfirmation => StatusCodes.Status428PreconditionRequired,
        RefusalKind.Undelivered => StatusCodes.Status424FailedDependency,
        RefusalKind.DiskFull => StatusCodes.Status507InsufficientStorage,
        _ => StatusCodes.Status400BadRequest,
    };

    /// <summary>For a database outage, the time is only a suggested retry interval.</summary>
    public static void SetRetryAfter(HttpResponse response, Exception error)
    {
        if ((Database.IsOutage(error) ? RetryAfterSeconds : (error as Refusal)?.RetryAfterSeconds) is { } seconds)
            response.Headers.RetryAfter = $"{seconds}";
    }

    private (int Status, Phrase Reason) Explain(Exception error)
    {
        switch (error)
        {
            case Refusal refusal:
                return (StatusOf(refusal), refusal.Reason);
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge }:
                return Explain(IncomingForm.TooLarge());
            case BadHttpRequestException { InnerException: System.Text.Json.JsonException json }:
                return (
                    StatusCodes.Status400BadRequest,
                    Phrase.Verbatim($"The body is not the JSON that this route takes: see {json.Path ?? "$"}."));
            case BadHttpRequestException bad when bad.Message.StartsWith("Implicit body", StringComparison.Ordinal):
                return (StatusCodes.Status400BadRequest, Phrase.Verbatim("This route takes a JSON object as its body."));
            case BadHttpRequestException bad:
                return (bad.StatusCode, Phrase.Verbatim(bad.Message));
            case var _ when Database.IsOutage(error):
                log.LogWarning("PostgreSQL is unavailable: {Reason}", Database.Explain(error));
                return (StatusCodes.Status503ServiceUnavailable, "ChatWeb cannot reach its database just now. Try again in a moment.");
            case S3Exception:
                // It gets no Retry-After, so a page does not wait in silence, but offers the text back.
                log.LogWarning("{Reason}", error.Message);
                return (StatusCodes.Status503ServiceUnavailable, "ChatWeb cannot reach its file storage. Try the file again later.");
            default:
                log.LogError(error, "A request failed");
                return (StatusCodes.Status500InternalServerError, "Something went wrong on the server. Try again.");
        }
    }

    private static Phrase Reason(int status) => status switch
    {
        StatusCodes.Status404NotFound => "There is nothing at this URL.",
        StatusCodes.Status405MethodNotAllowed => "This URL does not take that method.",
        StatusCodes.Status413PayloadTooLarge => IncomingForm.TooLarge().Reason,
        StatusCodes.Status415UnsupportedMediaType => Phrase.Verbatim("Send the body with 'Content-Type: application/json'."),
        _ => "The request could not be read.",
    };

    private async Task Respond(HttpContext context, int status, Phrase reason)
    {
        var (request, response) = (context.Request, context.Response);
        var signedOut = status == StatusCodes.Status401Unauthorized;
        response.StatusCode = status;
        ValueTask<Language> Language() => findLanguage(context, mayQuery: status < StatusCodes.Status500InternalServerError);

        if (context.IsApiRequest())
        {
            if (signedOut)
                response.Headers.WWWAuthenticate = "Bearer";
            await TypedResults.Problem(reason.English, statusCode: status).ExecuteAsync(context);
        }
        else if (request.IsHtmx() || request.Path.StartsWithSegments("/events"))
        {
            if (signedOut)
                response.Htmx(headers => headers.Redirect($"{request.PathBase}/sign-in"));
            await TypedResults.Text(reason.In(await Language())).ExecuteAsync(context);
        }
        else if (signedOut && !request.IsWrite())
        {
            response.Redirect(request.PathBase + RequestExtensions.WithNext("/sign-in", request.Path + request.QueryString));
        }
        else
        {
            var page = new ErrorPage(
                status, reason, context.Features.Get<IFormFeature>()?.Form, request.PathBase + request.Path,
                context.Features.Get<IncomingForm>()?.HadFile == true);
            await partials.Send(response, "/Pages/Shared/_Error.cshtml", page, await Language());
        }
    }
}
