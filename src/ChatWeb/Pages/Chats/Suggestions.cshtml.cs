using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats;

internal sealed class SuggestionsModel(Mentions mentions) : SitePage
{
    public List<Person> People { get; private set; } = [];

    public async Task OnGet(string? q) => People = await mentions.Suggest(Me.Id, Visit.Chat, q);
}
