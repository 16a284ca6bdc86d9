using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>Only a picture that libvips has read is shown. Anything else is a download, and the sandbox stops it from running.</summary>
internal abstract class DownloadPage(Timeline timeline, IFileStore store) : MessagePage
{
    public async Task<IActionResult> OnGet()
    {
        var file = (await timeline.Get(Visit.Chat, Id)).File ?? throw Refusal.NotFound("This message has no file.");
        var (name, type) = Locate(file);
        var bytes = await store.Open(name, HttpContext.RequestAborted) ?? throw Refusal.NotFound("This file is not among the uploads.");

        var disposition = new ContentDispositionHeaderValue(file.ImageType is null ? "attachment" : "inline");
        disposition.SetHttpFileName(file.Name);
        Response.Headers.ContentDisposition = disposition.ToString();
        Response.Headers.ContentSecurityPolicy = "sandbox; default-src 'none'; img-src 'self'; style-src 'unsafe-inline'";
        Response.Headers.CacheControl = "private, no-cache";
        return new FileStreamResult(bytes, type) { EntityTag = new($"\"{name}\""), EnableRangeProcessing = true };
    }

    protected abstract (string Name, string Type) Locate(StoredFile file);
}
