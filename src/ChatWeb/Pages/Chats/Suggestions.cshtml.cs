using ChatWeb.Access;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats;

internal sealed class SuggestionsModel(Suggestions suggestions, AccessCache access) : SitePage
{
    public List<Suggestion> Offered { get; private set; } = [];

    public async Task OnGet(string? q) => Offered = await suggestions.For(Me, await access.Chat(Request), q);
}
