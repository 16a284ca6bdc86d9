using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class ThumbnailModel(Timeline timeline, Uploads uploads) : DownloadPage(timeline)
{
    protected override (string Path, string Type) Locate(StoredFile file) => (uploads.ThumbnailOf(file.Key), "image/webp");
}
