using ChatWeb.Access;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Messages;

namespace ChatWeb.Pages.Chats.Composer;

internal sealed class SuggestionsModel(Autocomplete autocomplete, SlashCommands commands, AccessCache access) : SitePage
{
    public List<Suggestion> Offered { get; private set; } = [];

    public async Task OnGet(string? q) => Offered = q is ['/', ..]
        ? await commands.Suggest(Current.Chat, q)
        : await autocomplete.For(Me, await access.Chat(Request), q);
}
