using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Pages.Chats.Commands;

namespace ChatWeb.Pages.Chats.Composer;

internal sealed class SuggestionsModel(Autocomplete autocomplete, BuiltInCommands commands, AccessCache access) : SitePage
{
    public List<Suggestion> Offered { get; private set; } = [];

    /// <param name="start">The start of the box. After /dm and /invite, people outside the chat are offered too.</param>
    public async Task OnGet(string? q, string? start) => Offered = q is ['/', ..]
        ? await commands.Suggest(Current.Chat, q)
        : await autocomplete.For(Me, await access.Chat(Request), q, offersAnyone: TypedCommand.Parse(start)?.Name is "/dm" or "/invite");
}
