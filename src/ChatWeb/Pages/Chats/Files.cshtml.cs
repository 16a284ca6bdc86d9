using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Messages;
using ChatWeb.Web;

namespace ChatWeb.Pages.Chats;

[AllowNonMemberReads]
internal sealed class FilesModel(ChatFiles files) : SitePage
{
    public PagedList<SharedFile> Files { get; private set; } = null!;

    public async Task OnGet() => Files = await files.In(Current.Chat, Request.PageNumber());
}
