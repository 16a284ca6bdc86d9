using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats;

internal sealed class SuggestionsModel(Suggestions suggestions, AccessCache access) : SitePage
{
    public List<Person> People { get; private set; } = [];

    public List<Audience> Audiences { get; private set; } = [];

    public async Task OnGet(string? q)
    {
        People = await suggestions.People(Me.Id, Visit.Chat, q);
        Audiences = [.. Suggestions.Audiences(await access.Chat(Request), q).Where(audience =>
            !People.Exists(person => person.Username.Equals($"{audience}", StringComparison.OrdinalIgnoreCase)))];
    }
}
