using ChatWeb.Core.Localization;

namespace ChatWeb.Http;

/// <summary>The language in which a request is answered, whether or not its route needs a sign-in.</summary>
/// <param name="mayQuery">False while the database is known to be down.</param>
internal delegate ValueTask<Language> FindLanguage(HttpContext context, bool mayQuery = true);

internal static class AcceptLanguage
{
    private const int MaxLength = 1000;

    /// <returns>Null if the browser asks for none that the site has.</returns>
    public static Language? BrowserLanguage(this HttpRequest request)
    {
        if (request.Headers.AcceptLanguage is not [{ Length: <= MaxLength } header, ..])
            return null;

        // Browsers put their favourite first and give it no weight, so a warm request need not parse the rest.
        var first = header.IndexOf(',') is >= 0 and var comma ? header[..comma] : header;
        return (first.Contains(';') ? null : Languages.Match(first.Trim())) ?? request.GetTypedHeaders().AcceptLanguage
            .Where(each => each.Quality is not 0).OrderByDescending(each => each.Quality ?? 1)
            .Select(each => Languages.Match(each.Value.Value)).FirstOrDefault(language => language is not null);
    }
}
