using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Htmx;
using Microsoft.AspNetCore.Authorization;

namespace ChatWeb.Access;

/// <summary>
/// Authenticates and authorizes every request, before the cache. A route needs a sign-in unless it allows anonymous access. A route with
/// a <c>chatId</c> needs membership, unless it has <see cref="AllowNonMemberReadsAttribute"/>. docs/architecture/access.md says why this
/// is not [Authorize].
/// </summary>
internal sealed class AccessMiddleware(
    RequestDelegate next, AccessCache access, BrowserSessions sessions, TwoFactorAuth twoFactor, PublicUrl site,
    MergedChatRedirect mergedChats)
{
    public async Task InvokeAsync(HttpContext context)
    {
        if (context.GetEndpoint() is { } endpoint)
        {
            if (context.Request.IsWrite() && !context.IsApiRequest() && endpoint.Metadata.GetMetadata<BackgroundRequestAttribute>() is null)
                Cookies.MarkWrite(context);
            if (endpoint.Metadata.GetMetadata<IAllowAnonymous>() is null
                && endpoint.Metadata.GetMetadata<RouteToken>()?.Opens(context.Request) != true)
            {
                context.Features.Set(await Authorize(context, endpoint));
            }
        }
        if (context.Response.StatusCode != StatusCodes.Status303SeeOther)
            await next(context);
    }

    public static void RefuseCrossSite(HttpRequest request)
    {
        var sameOrigin = request.Headers["Sec-Fetch-Site"].ToString() switch
        {
            "same-origin" or "none" => true,
            "" => request.Headers.Origin.ToString() is var origin && (origin == "" || IsHost(origin, request.Host)),
            _ => false,
        };
        if (!sameOrigin)
        {
            throw Refusal.Forbidden(
                "This request came from another site. If ChatWeb is behind a proxy, the proxy must pass on the Host header.");
        }
    }

    private static bool IsHost(string origin, HostString host) =>
        Uri.TryCreate(origin, UriKind.Absolute, out var url) && url.Authority.Equals(host.Value, StringComparison.OrdinalIgnoreCase);

    private async ValueTask<RequestContext> Authorize(HttpContext context, Endpoint endpoint)
    {
        var (kind, secret) = context.IsApiRequest()
            ? (CredentialKind.ApiToken, context.Request.Bearer())
            : (CredentialKind.SignIn, Cookies.SignIn(context));
        var hash = secret is null ? "" : Secret.Hash(secret);
        var installation = await access.Installation();
        if (secret is null || await access.FindViewer(hash, kind) is not { } viewer)
        {
            throw kind == CredentialKind.ApiToken
                ? Refusal.SignedOut(Phrase.Verbatim("Send a valid API token as 'Authorization: Bearer TOKEN'."))
                : Refusal.SignedOut();
        }

        if (context.Request.Headers["ChatWeb-Person"] is [var expected] && expected != viewer.Person.Id.ToString())
            throw Refusal.SignedOut("Someone else has signed in in this browser.");

        // The write may have gone to another node, whose event has not arrived yet.
        if (!context.Request.IsWrite() && Cookies.JustWrote(context))
            viewer = await access.Reload(viewer, withChats: true);
        if (endpoint.Metadata.GetMetadata<AdminsOnlyAttribute>() is not null && !viewer.Person.IsAdmin)
            throw Refusal.Forbidden("Only admins can open this.");

        if (kind == CredentialKind.SignIn)
        {
            var allowsWithoutTwoFactor = endpoint.Metadata.GetMetadata<AllowWithoutTwoFactorAttribute>() is not null;
            if (!allowsWithoutTwoFactor && twoFactor.IsSetupRequired(viewer.Person, installation))
                throw Refusal.SignedOut("This site requires two-factor authentication. Set it up to go on.");

            // After an upgrade or a restore, an admin can be signed in without the URL having been recorded.
            if (installation.AdminUrl is null && viewer.Person.IsAdmin)
                await site.RecordAdminUrl(viewer.Person.Id, context.Request.AbsoluteUrl(""));
            if (!context.Request.IsWrite() && await access.NeedsRenewal(hash))
                await KeepSignedIn(context, secret);
        }

        ChatId? chat = context.Request.RouteValues["chatId"] is string id ? ChatIdOf(id) : null;
        if (chat is not null)
        {
            var onlyReads = endpoint.Metadata.GetMetadata<AllowNonMemberReadsAttribute>() is { } allowed
                && (allowed.AndPosts || !context.Request.IsWrite());
            try
            {
                viewer = await (onlyReads ? access.RequireReadAccess(viewer, chat.Value) : access.RequireMember(viewer, chat.Value));
            }
            catch (Refusal refusal) when (refusal.Kind == RefusalKind.NotFound)
            {
                chat = await mergedChats.Follow(context, endpoint, chat.Value, viewer.Person.Id) ?? throw Refusal.NoSuchChat();
                viewer = await access.RequireMember(viewer, chat.Value);
            }
        }
        var current = new RequestContext(installation, viewer, hash, chat, context.Request.BrowserLanguage());
        if (context.Request.IsHtmx())
            context.Response.Headers["ChatWeb-Identity"] = current.Identity;
        return current;
    }

    private Task KeepSignedIn(HttpContext context, string secret)
    {
        Cookies.StartSignIn(context, secret);
        return sessions.Renew(Cookies.Browser(context));
    }

    public static ChatId ChatIdOf(string? text) => long.TryParse(text, out var id) ? new(id) : throw Refusal.NoSuchChat();
}
