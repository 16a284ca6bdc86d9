using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class FileModel(Timeline timeline, Uploads uploads) : DownloadPage(timeline)
{
    protected override (string Path, string Type) Locate(StoredFile file) =>
        (uploads.PathOf(file.Key), file.ImageType ?? "application/octet-stream");
}
