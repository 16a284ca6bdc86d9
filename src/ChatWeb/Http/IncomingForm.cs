using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace ChatWeb.Http;

/// <summary>
/// Reads a form's fields early, so an error page can return what was typed. It stops at the first file, which is streamed later. The
/// framework's reader would buffer the file, and reject the whole form for one NUL.
/// </summary>
internal sealed class IncomingForm(HttpRequest request, MultipartReader reader)
{
    public const int MaxFields = 1000;
    public const int MaxBoundaryLength = 200;

    private readonly Dictionary<string, StringValues> fields = new(StringComparer.OrdinalIgnoreCase);
    private int room = BodyLimit.MaxTextBytes;
    private int sections;

    public FileMultipartSection? File { get; private set; }

    /// <summary>Whether the form had a file. An error page cannot refill that.</summary>
    public bool HadFile { get; private set; }

    /// <summary>Browsers escape three characters in a name, but not the percent sign. Other clients escape only the quote.</summary>
    public string? FileName => File?.Section.GetContentDispositionHeader() is { FileNameStar.HasValue: false }
        ? File.FileName.Replace("\\\"", "\"").Replace("%22", "\"").Replace("%0D", " ").Replace("%0A", " ")
        : File?.FileName;

    public static bool IsMultipart(HttpRequest request) => BoundaryOf(request) is not null;

    public static async Task Read(HttpContext context)
    {
        var request = context.Request;
        request.Form = FormCollection.Empty;
        if (BoundaryOf(request) is { } boundary)
        {
            var form = new IncomingForm(request, new(boundary, request.Body));
            context.Features.Set(form);
            await form.ReadToNextFile();
        }
        else if (MediaTypeHeaderValue.TryParse(request.ContentType, out var type) && type.MediaType == "application/x-www-form-urlencoded")
        {
            using var body = new StreamReader(request.Body);
            var text = await body.ReadToEndAsync();
            EnsureFieldCount(text.Count('&') + 1);
            request.Form = new FormCollection(QueryHelpers.ParseQuery(text));
        }
    }

    public static void EnsureFieldCount(int fields)
    {
        if (fields > MaxFields)
            throw Refusal.TooLarge(Phrase.Plural(MaxFields, "A form can have at most {0} field.", "A form can have at most {0} fields."));
    }

    public static Refusal TooLarge() => Refusal.TooLarge("A request can have at most 1 MB, not counting a file.");

    public async Task ReadToNextFile()
    {
        try
        {
            File = null;
            while (File is null && await reader.ReadNextSectionAsync() is { } section)
            {
                EnsureFieldCount(++sections);
                room -= section.Headers!.Sum(header => header.Key.Length + header.Value.Sum(value => value!.Length));
                File = section.AsFileSection();
                HadFile |= File is not null;
                var value = File is null ? await ReadValue(section.Body) : null;
                if (section.AsFormDataSection() is { } field)
                    fields[field.Name] = StringValues.Concat(fields.GetValueOrDefault(field.Name), value);
            }
        }
        catch (Exception error) when (error is InvalidDataException
            or (IOException and not (ConnectionResetException or BadHttpRequestException { StatusCode: 413 })))
        {
            throw Refusal.Invalid("The form did not arrive whole. Send it again.");
        }
        finally
        {
            request.Form = new FormCollection(fields);
        }
    }

    /// <summary>Drains the files. A browser shows no response until it has sent everything, and text fields may follow the files.</summary>
    public async Task SkipFiles()
    {
        while (File is not null)
            await ReadToNextFile();
    }

    private static string? BoundaryOf(HttpRequest request) =>
        MediaTypeHeaderValue.TryParse(request.ContentType, out var type) && type.MediaType == "multipart/form-data"
        && type.Boundary.Length is > 0 and <= MaxBoundaryLength
            ? HeaderUtilities.RemoveQuotes(type.Boundary).ToString()
            : null;

    private async Task<string> ReadValue(Stream body)
    {
        var value = await ReadAll(body, room) ?? throw TooLarge();
        room -= value.Length;
        return System.Text.Encoding.UTF8.GetString(value);
    }

    /// <returns>Null if the stream is longer than the limit.</returns>
    private static async Task<byte[]?> ReadAll(Stream body, int max)
    {
        using var value = new MemoryStream();
        var buffer = new byte[4096];
        while (value.Length <= max && await body.ReadAsync(buffer) is > 0 and var count)
            value.Write(buffer, 0, count);
        return value.Length <= max ? value.ToArray() : null;
    }
}
