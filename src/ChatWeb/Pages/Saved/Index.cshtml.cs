using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Saved;
using ChatWeb.Http;

namespace ChatWeb.Pages.Saved;

internal sealed class SavedModel(SavedMessages saved, ChatDirectory directory) : SitePage
{
    public PagedList<(SavedMessage Saving, Message Message)> Messages { get; private set; } = null!;

    public Dictionary<ChatId, string> Titles { get; private set; } = [];

    public async Task OnGet() => (Messages, Titles) = (await saved.Of(Me.Id, Request.PageNumber()), await directory.Titles(Me.Id));
}
