using ChatWeb.Access;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Http;

namespace ChatWeb.Pages.Chats.Files;

[AllowNonMemberReads]
internal sealed class FilesModel(ChatFiles files) : SitePage
{
    public PagedList<SharedFile> Files { get; private set; } = null!;

    public async Task OnGet() => Files = await files.In(Current.Chat, Request.PageNumber());
}
