using System.Text.RegularExpressions;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Bots;

/// <param name="Name">With its slash.</param>
internal sealed record SlashCommand(string Name, PersonId BotId, string Description);

/// <summary>The registered slash commands. A command works in the chats that its bot is in.</summary>
internal sealed partial class SlashCommands(Database database)
{
    private const string Select = "select name, bot_id, description from bot_commands";

    public Task<List<SlashCommand>> Of(PersonId bot) =>
        database.List<SlashCommand>($"{Select} where bot_id = @bot order by name", new { bot });

    public Task<List<SlashCommand>> In(ChatId chat) => database.List<SlashCommand>(
        $"{Select} where exists (select from members where person_id = bot_id and chat_id = @chat) order by name", new { chat });

    /// <returns>The command that a text starts with, and the rest of the text. Null if it is only text.</returns>
    public async Task<(SlashCommand Command, string Text)?> Parse(ChatId chat, string? content)
    {
        var name = (content ?? "").Split((char[]?)null, 2)[0].ToLowerInvariant();
        return Valid().IsMatch(name) && (await In(chat)).Find(command => command.Name == name) is { } found
            ? (found, content![name.Length..].Trim())
            : null;
    }

    /// <summary>Adding a command that the bot already has updates its description.</summary>
    public Task Add(PersonId admin, PersonId bot, string? nameInput, string? descriptionInput) =>
        database.InTransaction(transaction => Add(transaction, admin, bot, nameInput, descriptionInput));

    public static async Task Add(Transaction transaction, PersonId? by, PersonId bot, string? nameInput, string? descriptionInput)
    {
        var (name, description) = (ParseName(nameInput), UserInput.Line(descriptionInput, "A description"));
        if (!await transaction.Find<bool>("select true from bots where person_id = @bot for share", new { bot }))
            throw BotAccounts.NoSuchBot();
        var added = await transaction.Run("""
            insert into bot_commands as c values (@name, @bot, @description)
            on conflict (name) do update set description = @description where c.bot_id = @bot
            """, new { name, bot, description });
        if (added == 0)
            throw Refusal.Conflict($"Another bot has the command {name}.");
        await transaction.Audit(new(AuditAction.CommandAdded, by, bot, Args: new { name }));
    }

    public Task Remove(PersonId admin, PersonId bot, string? nameInput) => database.InTransaction(async transaction =>
    {
        var name = ParseName(nameInput);
        if (await transaction.Run("delete from bot_commands where name = @name and bot_id = @bot", new { name, bot }) > 0)
            await transaction.Audit(new(AuditAction.CommandRemoved, admin, bot, Args: new { name }));
    });

    private static string ParseName(string? input) =>
        $"/{input?.Trim().TrimStart('/').ToLowerInvariant()}" is var name && Valid().IsMatch(name)
            ? name
            : throw Refusal.Invalid("A command has 1 to 32 letters (a to z), digits, hyphens or underscores, such as /deploy.");

    [GeneratedRegex(@"^/[a-z0-9_-]{1,32}\z")]
    private static partial Regex Valid();
}
