using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats.Messages;

internal sealed class ThumbnailModel(Timeline timeline, IFileStore store) : DownloadPage(timeline, store)
{
    protected override (string Name, string Type) Locate(StoredFile file) => (StoredFile.ThumbnailOf(file.Key), "image/webp");
}
