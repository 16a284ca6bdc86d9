using ChatWeb.Core.Bots;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Pages.Chats.Commands;

/// <param name="Name">With its slash.</param>
/// <param name="Usage">What follows the name.</param>
internal sealed record BuiltInCommand(string Name, Phrase Usage, Phrase Help, Func<CommandCall, Task<CommandResult>> Run);

/// <summary>The commands that work in every chat, unless a bot there has one of the same name.</summary>
internal sealed class BuiltInCommands(MessageCommands messages, ChatCommands chats, SlashCommands ofBots)
{
    private const int MaxSuggestions = 30;
    private const string Example = "example of what follows a slash command";

    public BuiltInCommand[] All { get; } =
    [
        new("/call", "", "Post a link to a new call", messages.Call),
        new("/dm", Phrase.WithContext(Example, "@kim hello"), "Send a direct message", messages.Direct),
        new("/invite", Phrase.Verbatim("@kim @lee"), "Add people or a team", chats.Invite),
        new("/leave", "", "Leave this group", chats.Leave),
        new("/me", Phrase.WithContext(Example, "waves"), "Say what you do, in italics", AtOnce(MessageCommands.Me)),
        new("/mute", "", "Mute this chat, until /mute off", chats.Mute),
        new("/poll", Phrase.WithContext(Example, "Lunch? | Soup | Pizza"), "Ask a question", AtOnce(MessageCommands.Poll)),
        new("/remind", Phrase.Verbatim("me to pay at 3pm"), "Set a reminder", messages.Remind),
        new("/search", Phrase.WithContext(Example, "words"), "Search all your chats", AtOnce(ChatCommands.Search)),
        new("/shrug", "", @"Add ¯\_(ツ)_/¯ to a message", AtOnce(MessageCommands.Shrug)),
        new("/status", Phrase.WithContext(Example, "At lunch"), "Set or clear your status", chats.Status),
        new("/topic", Phrase.WithContext(Example, "text"), "Set this group's topic", chats.Topic),
    ];

    public BuiltInCommand? Find(string name) => Array.Find(All, command => command.Name == name);

    /// <summary>Suggests nothing for a fully typed command, so that Enter sends it.</summary>
    public async Task<List<Suggestion>> Suggest(ChatId chat, string input)
    {
        var fromBots = (await ofBots.In(chat)).Select(command => (command.Name, Usage: "", Help: command.Description));
        var matching = fromBots.Concat(All.Select(command => (command.Name, Usage: $"{command.Usage}", Help: $"{command.Help}")))
            .Where(command => command.Name.StartsWith(input, StringComparison.OrdinalIgnoreCase))
            .DistinctBy(command => command.Name).ToList();
        if (matching.Exists(command => command.Name.Length == input.Length))
            return [];
        return [.. matching.Take(MaxSuggestions)
            .Select(each => new Suggestion($"command-{each.Name[1..]}", each.Name, $"{each.Name} {each.Usage}".Trim(), each.Help))];
    }

    private static Func<CommandCall, Task<CommandResult>> AtOnce(Func<CommandCall, CommandResult> run) =>
        call => Task.FromResult(run(call));
}
