using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using ChatWeb.Core.Outbound;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Previews;

internal sealed record PageSummary(string Title, string? Description, string Site, byte[]? Picture);

/// <summary>Reads what a web page says about itself, in Open Graph's tags or in HTML's own.</summary>
internal sealed partial class OpenGraphReader(OutboundClient outbound)
{
    private const int MaxTitleLength = 150;
    private const int MaxDescriptionLength = 300;
    private const int MaxTags = 200;
    private const int PictureSide = 320;

    /// <returns>Null if the page cannot be fetched, or has no title.</returns>
    public async Task<PageSummary?> Read(string url, CancellationToken cancel)
    {
        using var answer = await Get(null, url, "text/html, image/*", takesStart: true, cancel);
        if (answer is not { RequestMessage.RequestUri: { } place, Content: var content })
            return null;

        // The host is the one that the link names. What a page calls its site is only its own claim.
        var (bytes, site) = (await content.ReadAsByteArrayAsync(cancel), new Uri(url).IdnHost);
        var type = content.Headers.NonValidated.TryGetValues("Content-Type", out var given) ? $"{given}" : "";
        if (type.Split(';')[0].Trim().ToLowerInvariant() is not ("text/html" or "application/xhtml+xml"))
        {
            return bytes.Length < OutboundClient.MaxResponseBytes && await SmallPicture.Within(bytes, PictureSide) is { } itself
                ? new(Line(Uri.UnescapeDataString(place.Segments[^1]), MaxTitleLength) ?? site, null, site, itself.Webp)
                : null;
        }

        var head = new HtmlParser().ParseHead(TagsOf(PageDecoder.Decode(bytes, type)));
        string? Meta(params string[] names) => names
            .Select(name => head?.QuerySelector($"meta[property='{name}' i], meta[name='{name}' i]")?.GetAttribute("content"))
            .FirstOrDefault(value => !string.IsNullOrWhiteSpace(value));

        return Line(Meta("og:title", "twitter:title") ?? head?.QuerySelector("title")?.TextContent, MaxTitleLength) is { } title
            ? new(
                title, Line(Meta("og:description", "twitter:description", "description"), MaxDescriptionLength), site,
                await Picture(place, Meta("og:image", "twitter:image"), cancel))
            : null;
    }

    private async Task<byte[]?> Picture(Uri page, string? url, CancellationToken cancel)
    {
        using var answer = url is null ? null : await Get(page, url, "image/*", takesStart: false, cancel);
        return answer is null ? null : (await SmallPicture.Within(await answer.Content.ReadAsByteArrayAsync(cancel), PictureSide))?.Webp;
    }

    private async Task<HttpResponseMessage?> Get(Uri? page, string url, string accepted, bool takesStart, CancellationToken cancel)
    {
        var isAddress = page is null ? Uri.TryCreate(url, UriKind.Absolute, out var target) : Uri.TryCreate(page, url, out target);
        if (!isAddress || target is not { Scheme: "http" or "https", UserInfo: "" })
            return null;
        try
        {
            var request = new HttpRequestMessage(HttpMethod.Get, target)
            {
                Headers = { { "Accept", accepted }, { "User-Agent", "ChatWeb (link preview)" } },
            };
            request.Options.Set(OutboundClient.TakesStart, takesStart);
            return (await outbound.ForFetching.SendAsync(request, cancel)).EnsureSuccessStatusCode();
        }
        catch (Exception error) when (error is HttpRequestException or UriFormatException)
        {
            return null;
        }
    }

    /// <summary>The parser gets only a few short tags, since a page could otherwise hold it for minutes or overflow its stack.</summary>
    private static string TagsOf(string page) => string.Concat(Tag().Matches(page).Select(match => match.Groups["tag"].Value)
        .Where(tag => Wanted().IsMatch(tag)).Take(MaxTags));

    // One visible character can have any number of marks.
    private static string? Line(string? text, int max) =>
        UserInput.Shorten(UserInput.Repair(text?[..Math.Min(text.Length, max * 8)] ?? ""), max) is [_, ..] line ? line : null;

    // Some sites put their tags in the body. What only looks like a tag there is passed over, and so is the title of a drawing.
    [GeneratedRegex("""
        <!-- .*? (?:-->|\z) | <(?<other>script|style|svg|textarea) (?=[\s>]) (?![^<>]{0,500}/>) .*? (?:</\k<other>|\z)
        | (?<tag> <meta\s(?>[^<>"']{1,200} | "[^"]{0,2000}" | '[^']{0,2000}'){1,20}> | <title[^<>]{0,200}>[^<]{0,2000}</title> )
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex Tag();

    [GeneratedRegex("^<title|(?:og|twitter):(?:title|image)|description", RegexOptions.IgnoreCase)]
    private static partial Regex Wanted();
}
