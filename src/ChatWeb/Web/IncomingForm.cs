using ChatWeb.Core;
using ChatWeb.Core.Files;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace ChatWeb.Web;

/// <summary>
/// Reads a form's fields before anything can refuse it, so that an error page can hand back what was typed. It stops at
/// a file, which is streamed later. The framework's reader would buffer the file, and drop the whole form over one NUL.
/// </summary>
internal sealed class IncomingForm(HttpRequest request, MultipartReader reader)
{
    public const int LargestBody = 1 << 20;
    public const int LongestBoundary = 200;

    private readonly Dictionary<string, StringValues> fields = new(StringComparer.OrdinalIgnoreCase);
    private int room = LargestBody;

    public FileMultipartSection? File { get; private set; }

    /// <summary>Whether a file has come. No page can hand that back.</summary>
    public bool HadFile { get; private set; }

    /// <summary>Browsers escape three characters in a name, but not the percent sign. Other clients escape only the quote.</summary>
    public string? FileName => File?.Section.GetContentDispositionHeader() is { FileNameStar.HasValue: false }
        ? File.FileName.Replace("\\\"", "\"").Replace("%22", "\"").Replace("%0D", " ").Replace("%0A", " ")
        : File?.FileName;

    public static async Task Read(HttpContext context, Limits limits)
    {
        var request = context.Request;
        request.Form = FormCollection.Empty;
        if (!MediaTypeHeaderValue.TryParse(request.ContentType, out var type))
            return;

        if (type.MediaType == "application/x-www-form-urlencoded")
        {
            using var body = new StreamReader(request.Body);
            request.Form = new FormCollection(QueryHelpers.ParseQuery(await body.ReadToEndAsync()));
        }
        else if (type.MediaType == "multipart/form-data" && type.Boundary.Length is > 0 and <= LongestBoundary)
        {
            context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Math.Max(
                LargestWithFiles(limits), request.ContentLength ?? 0);
            var form = new IncomingForm(request, new(HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), request.Body));
            context.Features.Set(form);
            await form.ReadToNextFile();
        }
    }

    public static long LargestWithFiles(Limits limits) => (limits.FileBytes * Limits.FilesInMessage) + LargestBody;

    public static Refusal TooLarge() => Refusal.TooLarge("A request can have at most 1 MB, not counting a file.");

    /// <summary>Reads the one file of a form that takes a <see cref="SmallPicture"/>, and the fields after it.</summary>
    public static async Task<byte[]> ReadPicture(HttpContext context)
    {
        if (context.Features.Get<IncomingForm>() is not { File.FileStream: { } file } form)
            throw Refusal.Invalid("Choose a picture to upload.");
        var bytes = await ReadAll(file, SmallPicture.LargestUploadMegabytes << 20)
            ?? throw Refusal.TooLarge($"This picture can have at most {SmallPicture.LargestUploadMegabytes} MB.");
        await form.ReadToNextFile();
        return bytes;
    }

    public async Task ReadToNextFile()
    {
        try
        {
            File = null;
            while (File is null && await reader.ReadNextSectionAsync() is { } section)
            {
                File = section.AsFileSection();
                HadFile |= File is not null;
                if (section.AsFormDataSection() is { } field)
                    fields[field.Name] = StringValues.Concat(fields.GetValueOrDefault(field.Name), await ReadValue(section.Body));
            }
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Refusal.Invalid("The form did not arrive whole. Send it again.");
        }
        finally
        {
            request.Form = new FormCollection(fields);
        }
    }

    private async Task<string> ReadValue(Stream body)
    {
        var value = await ReadAll(body, room) ?? throw TooLarge();
        room -= value.Length;
        return System.Text.Encoding.UTF8.GetString(value);
    }

    /// <returns>Null as soon as there are more bytes than that.</returns>
    private static async Task<byte[]?> ReadAll(Stream body, int most)
    {
        using var value = new MemoryStream();
        var buffer = new byte[4096];
        while (value.Length <= most && await body.ReadAsync(buffer) is > 0 and var count)
            value.Write(buffer, 0, count);
        return value.Length <= most ? value.ToArray() : null;
    }
}
