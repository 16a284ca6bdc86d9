using ChatWeb.Core.Accounts;
using ChatWeb.Http;

namespace ChatWeb.Access;

/// <summary>Metadata for a route that a token from the settings opens, with no person behind it and no query.</summary>
internal sealed class RouteToken(string token)
{
    private readonly string hash = Secret.Hash(token);

    /// <summary>It compares hashes, so its timing tells nothing of the token.</summary>
    public bool Opens(HttpRequest request) => request.Bearer() is { } given && Secret.Hash(given) == hash;
}
