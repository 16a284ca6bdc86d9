using System.Text;
using System.Text.Json.Nodes;
using System.Web;
using ChatWeb.Core.Slack;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace ChatWeb.Http;

/// <summary>Parses a request as leniently as Slack does. Senders often give the wrong content type, so the body decides.</summary>
internal static class SlackBody
{
    /// <returns>Its JSON, or its fields as an object. Nothing if it is neither.</returns>
    public static async Task<LooseJson> Read(HttpRequest request) => (await ReadEither(request)).Body;

    /// <summary>For a webhook, whose form holds its JSON in one field.</summary>
    public static async Task<LooseJson> ReadPayload(HttpRequest request) =>
        await ReadEither(request) is var (body, isForm) && isForm ? LooseJson.Parse(body["payload"].Raw) : body;

    private static async Task<(LooseJson Body, bool IsForm)> ReadEither(HttpRequest request)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        body.Position = 0;
        var type = MediaTypeHeaderValue.TryParse(request.ContentType, out var parsed) ? parsed : null;
        var text = await Text(body, Charset(type));
        if (text.TrimStart().StartsWith('{'))
            return (LooseJson.Parse(text), IsForm: false);
        var fields = new JsonObject();
        foreach (var (name, values) in request.Query)
            fields[name] = values[0];
        body.Position = 0;
        if (type is { Boundary.Length: > 0 and <= IncomingForm.MaxBoundaryLength })
            return (await TryReadParts(body, type, fields) ? LooseJson.Of(fields) : default, IsForm: true);
        IncomingForm.EnsureFieldCount(text.Count('&') + 1);
        var form = HttpUtility.ParseQueryString(text, Charset(type));
        foreach (var name in form.AllKeys.OfType<string>())
            fields[name] = form.GetValues(name)![0];
        return (LooseJson.Of(fields), IsForm: true);
    }

    private static async Task<bool> TryReadParts(Stream body, MediaTypeHeaderValue whole, JsonObject fields)
    {
        try
        {
            var parts = new MultipartReader(HeaderUtilities.RemoveQuotes(whole.Boundary).ToString(), body);
            for (var count = 1; await parts.ReadNextSectionAsync() is { } part; count++)
            {
                IncomingForm.EnsureFieldCount(count);
                var type = MediaTypeHeaderValue.TryParse(part.ContentType, out var own) && own.Charset.HasValue ? own : whole;
                if (part.GetContentDispositionHeader() is { Name.HasValue: true } disposition)
                    fields[HeaderUtilities.RemoveQuotes(disposition.Name).ToString()] = await Text(part.Body, Charset(type));
            }
            return true;
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            return false;
        }
    }

    private static async Task<string> Text(Stream bytes, Encoding encoding)
    {
        using var reader = new StreamReader(bytes, encoding, leaveOpen: true);
        return await reader.ReadToEndAsync();
    }

    private static Encoding Charset(MediaTypeHeaderValue? type)
    {
        var name = HeaderUtilities.RemoveQuotes(type?.Charset ?? "").ToString();
        try
        {
            // Senders that say ASCII send UTF-8 all the same.
            return (CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name)) is var named and not ASCIIEncoding
                ? named
                : Encoding.UTF8;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return Encoding.UTF8;
        }
    }
}
