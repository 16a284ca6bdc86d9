using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>Only a picture that libvips has read is shown. Anything else is a download, and the sandbox stops it from running.</summary>
internal abstract class DownloadPage(Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnGet()
    {
        var file = (await timeline.Get(Visit.Chat, Id)).File ?? throw Refusal.NotFound("This message has no file.");
        var (path, type) = Locate(file);
        if (!System.IO.File.Exists(path))
            throw Refusal.NotFound("This file is not in the uploads folder.");

        var disposition = new ContentDispositionHeaderValue(file.ImageType is null ? "attachment" : "inline");
        disposition.SetHttpFileName(file.Name);
        Response.Headers.ContentDisposition = disposition.ToString();
        Response.Headers.ContentSecurityPolicy = "sandbox; default-src 'none'; img-src 'self'; style-src 'unsafe-inline'";
        Response.Headers.CacheControl = "private, no-cache";
        return new PhysicalFileResult(path, type) { EntityTag = new($"\"{Path.GetFileName(path)}\""), EnableRangeProcessing = true };
    }

    protected abstract (string Path, string Type) Locate(StoredFile file);
}
