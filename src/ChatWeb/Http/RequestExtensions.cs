using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;
using Htmx;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.WebUtilities;

namespace ChatWeb.Http;

internal static class RequestExtensions
{
    public static bool IsWrite(this HttpRequest request) => !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method);

    /// <summary>Whether the route is for programs. These ignore cookies, so they need no CSRF check.</summary>
    public static bool IsApiRequest(this HttpContext context) =>
        context.Request.Path.StartsWithSegments("/api") || context.Request.Path.StartsWithSegments("/hooks")
            || context.Request.Path.StartsWithSegments("/metrics") || context.Request.Path.StartsWithSegments("/slack");

    public static bool IsForDialog(this HttpRequest request) => request.Headers["HX-Target"] == "dialog#dialog";

    /// <summary>The address of the page that htmx asks from.</summary>
    public static Uri? CurrentUrl(this HttpRequest request) =>
        Uri.TryCreate(request.Headers["HX-Current-URL"], UriKind.Absolute, out var url) ? url : null;

    /// <summary>These load no picture or frame, and send a form to its own action whichever button is pressed.</summary>
    public static bool IsTextBrowser(this HttpRequest request) =>
        request.Headers.UserAgent is [{ } agent]
        && agent.AsSpan(0, Math.Max(0, agent.IndexOfAny(['/', ' ']))) is "w3m" or "Lynx" or "Links" or "ELinks";

    /// <summary>Whether a browser asks for a whole page, which gets an entry in its history.</summary>
    public static bool IsPageLoad(this HttpRequest request) => !request.IsHtmx() && $"{request.Headers.Accept}".Contains("text/html");

    /// <summary>Without script, a picture tells what a page has read. For a text browser, the request for the page has to.</summary>
    public static bool ReadsByItself(this HttpRequest request) => request.IsTextBrowser() && HttpMethods.IsGet(request.Method);

    public static string? Bearer(this HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var token]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            ? token.Trim()
            : null;

    public static Stamp? Stamp(this HttpRequest request, string parameter) =>
        request.QueryString.HasValue && request.Query.TryGetValue(parameter, out var text)
            ? Core.Primitives.Stamp.Parse(text, parameter)
            : null;

    public static MessageId? MessageId(string? text, string parameter) => string.IsNullOrEmpty(text)
        ? null
        : long.TryParse(text, out var id) ? new(id) : throw Refusal.Invalid($"'{parameter}' must be the id of a message.");

    /// <summary>The message that a form holds. The pages and the API name its fields alike.</summary>
    public static Draft Draft(this HttpRequest request, ChatId chat, PersonId sender, StoredFile[] files)
    {
        bool IsSet(string field) => request.Field(field) is not (null or "false" or "0");
        return new(chat, sender, request.Field("content"), request.Field("clientId"), MessageId(request.Field("replyTo"), "replyTo"))
        {
            Files = files,
            Format = request.Field("interactive") is null ? TextFormat.Chat : TextFormat.Composer,
            Placement = Placements.Of(IsSet("inThread"), IsSet("alsoInChat")),
        };
    }

    /// <summary>Script says which time zone the browser is in.</summary>
    public static TimeZoneInfo? BrowserZone(this HttpRequest request) => TimeZones.Find(request.Headers["ChatWeb-Zone"]);

    public static int PageNumber(this HttpRequest request) => int.TryParse(request.Query["page"], out var page) ? page : 1;

    public static string? Field(this HttpRequest request, string name) => request.Form[name] is [{ Length: > 0 } value, ..] ? value : null;

    /// <summary>The absolute URL of a path on this site.</summary>
    public static string AbsoluteUrl(this HttpRequest request, string path) => $"{request.Scheme}://{request.Host}{request.PathBase}{path}";

    /// <summary>The page that was asked for before signing in, if it is one of this site's.</summary>
    public static string Next(this HttpRequest request) =>
        (request.Query["next"].FirstOrDefault() ?? (request.IsWrite() ? request.Field("next") : null)) is ['/', ..] path
        && RedirectHttpResult.IsLocalUrl(path) && System.Text.Ascii.IsValid(path)
            ? path
            : "/";

    public static string NextOr(this HttpRequest request, string path) => request.Next() is var next and not "/" ? next : path;

    public static string WithNext(string path, string next) => next == "/" ? path : QueryHelpers.AddQueryString(path, "next", next);

    public static string IpAddress(this HttpContext context) => context.Connection.RemoteIpAddress?.ToString() ?? "local";

    public static void SeeOther(this HttpResponse response, string path)
    {
        response.StatusCode = StatusCodes.Status303SeeOther;
        response.Headers.Location = $"{response.HttpContext.Request.PathBase}{path}";
    }
}
