using ChatWeb.Core;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Web;
using Microsoft.Net.Http.Headers;

namespace ChatWeb.Pages.Chats;

internal static class Downloads
{
    public static void MapDownloads(this RouteGroupBuilder chat)
    {
        chat.MapGet("/messages/{id:long}/file", Serving(thumbnail: false));
        chat.MapGet("/messages/{id:long}/thumbnail", Serving(thumbnail: true));
    }

    /// <summary>
    /// Only a picture that libvips has read is shown. Anything else is a download, and the sandbox stops it from running.
    /// </summary>
    private static Delegate Serving(bool thumbnail) =>
        async (long id, HttpResponse response, Visit visit, Timeline timeline, Uploads uploads) =>
        {
            var file = (await timeline.Get(visit.Chat, new(id))).File ?? throw Refusal.NotFound("This message has no file.");
            var path = thumbnail ? uploads.ThumbnailOf(file.Key) : uploads.PathOf(file.Key);
            if (!File.Exists(path))
                throw Refusal.NotFound("This file is not in the uploads folder.");

            var disposition = new ContentDispositionHeaderValue(file.ImageType is null ? "attachment" : "inline");
            disposition.SetHttpFileName(file.Name);
            response.Headers.ContentDisposition = disposition.ToString();
            response.Headers.ContentSecurityPolicy = "sandbox; default-src 'none'; img-src 'self'; style-src 'unsafe-inline'";
            response.Headers.CacheControl = "private, no-cache";
            var type = thumbnail ? "image/webp" : file.ImageType ?? "application/octet-stream";
            return TypedResults.PhysicalFile(path, type, entityTag: new($"\"{Path.GetFileName(path)}\""), enableRangeProcessing: true);
        };
}
