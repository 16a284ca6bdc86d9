using ChatWeb.Core.Accounts;
using ChatWeb.Http;
using Microsoft.AspNetCore.Authorization;

namespace ChatWeb.Access;

/// <summary>Selects a route's body limit and rate limit. The default is Read for GET, and otherwise Change or AnonymousForm.</summary>
internal enum RouteKind
{
    Read, Search, AnonymousForm, Change, Message, Edit, Reaction, Typing, ReadMark, Rename, NewChat, Picture, EmojiRemoval, Import,
    UserList,

    /// <summary>The handler authenticates by a secret, and applies the rate limit itself.</summary>
    Integration,

    /// <summary>The call that issued the upload URL was already rate limited.</summary>
    BotUpload,
}

/// <summary>Goes on a page's handler, or in an endpoint's metadata.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class RouteKindAttribute(RouteKind kind) : Attribute
{
    public RouteKind Kind { get; } = kind;
}

internal static class RouteKinds
{
    public static (BodyLimit Body, RateLimit? Rate) Limits(this RouteKind kind) => kind switch
    {
        RouteKind.Read => (BodyLimit.Small, null),
        RouteKind.Search => (BodyLimit.Small, RateLimit.Searching),
        RouteKind.AnonymousForm => (BodyLimit.Small, RateLimit.Anonymous),
        RouteKind.Change => (BodyLimit.Text, RateLimit.Changing),
        RouteKind.Message => (BodyLimit.Files, RateLimit.Sending),
        RouteKind.Edit => (BodyLimit.Text, RateLimit.Editing),
        RouteKind.Reaction => (BodyLimit.Text, RateLimit.Reacting),
        RouteKind.Typing => (BodyLimit.Text, RateLimit.Typing),
        RouteKind.ReadMark => (BodyLimit.Text, RateLimit.Marking),
        RouteKind.Rename => (BodyLimit.Text, RateLimit.Renaming),
        RouteKind.NewChat => (BodyLimit.Text, RateLimit.Starting),
        RouteKind.Picture => (BodyLimit.Picture, RateLimit.Pictures),
        RouteKind.EmojiRemoval => (BodyLimit.Text, RateLimit.Pictures),
        RouteKind.Import => (BodyLimit.Zip, RateLimit.Changing),
        RouteKind.UserList => (BodyLimit.UserList, RateLimit.Changing),
        RouteKind.Integration => (BodyLimit.Text, null),
        RouteKind.BotUpload => (BodyLimit.File, null),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    public static TBuilder OfKind<TBuilder>(this TBuilder route, RouteKind kind) where TBuilder : IEndpointConventionBuilder =>
        route.WithMetadata(new RouteKindAttribute(kind));

    public static RouteKind Of(Endpoint endpoint, HttpRequest request) =>
        endpoint.GetHandlerAttribute<RouteKindAttribute>(request)?.Kind ?? (!request.IsWrite() ? RouteKind.Read
            : endpoint.Metadata.GetMetadata<IAllowAnonymous>() is null ? RouteKind.Change
            : RouteKind.AnonymousForm);
}
