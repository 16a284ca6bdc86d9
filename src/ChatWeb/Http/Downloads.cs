using ChatWeb.Core.Files;
using ChatWeb.Core.Primitives;
using Microsoft.Net.Http.Headers;

namespace ChatWeb.Http;

/// <summary>Only a picture that libvips has read, video and audio are shown. The sandbox stops anything else from running.</summary>
internal sealed class Downloads(IFileStore store)
{
    public Task<IResult> File(HttpContext context, StoredFile file) =>
        Send(context, file, file.Key, file.ImageType ?? file.MediaType ?? "application/octet-stream");

    public Task<IResult> Thumbnail(HttpContext context, StoredFile file) =>
        Send(context, file, StoredFile.ThumbnailOf(file.Key), "image/webp");

    /// <summary>For a picture that can change under the same URL. The browser revalidates it by its ETag.</summary>
    public static IResult Small(HttpContext context, byte[] picture, string type = "image/webp")
    {
        context.Response.Headers.CacheControl = CacheControls.Revalidate;
        return TypedResults.Bytes(picture, type, entityTag: new($"\"{System.IO.Hashing.XxHash3.HashToUInt64(picture):x}\""));
    }

    private async Task<IResult> Send(HttpContext context, StoredFile file, string name, string type)
    {
        var bytes = await store.Open(name, context.RequestAborted) ?? throw Refusal.NotFound("This file is not among the uploads.");
        var disposition = new ContentDispositionHeaderValue((file.ImageType ?? file.MediaType) is null ? "attachment" : "inline");
        disposition.SetHttpFileName(file.Name);

        var headers = context.Response.Headers;
        headers.ContentDisposition = disposition.ToString();
        headers.ContentSecurityPolicy = "sandbox; default-src 'none'; img-src 'self'; media-src 'self'; style-src 'unsafe-inline'";
        headers.CacheControl = CacheControls.Revalidate;
        return TypedResults.Stream(bytes, type, entityTag: new($"\"{name}\""), enableRangeProcessing: true);
    }
}
