using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Bots;

internal static class BotsSetup
{
    static BotsSetup() => SqlTypes.ReadFromJson<CommandResponse[]>();

    public static IServiceCollection AddBots(this IServiceCollection services) => services
        .AddSingleton<BotAccounts>()
        .AddSingleton<BotDirectory>()
        .AddSingleton<BotEvents>()
        .AddSingleton<ChangeHandler>(BotEvents.Queue)
        .AddSingleton<BotUploads>()
        .AddSingleton<SocketLeases>()
        .AddSingleton<SlashCommands>()
        .AddSingleton<CommandRuns>()
        .AddSingleton<CommandResponses>()
        .AddTables(
            OfBots("bots", CopiedTo.Backup),
            OfBots("bot_commands", CopiedTo.Backup),
            OfBots("bot_uploads", CopiedTo.Nothing),
            new("command_runs", CopiedTo.Nothing)
            {
                OnMessageDeleted = RowRule.Keep("Holds only the id of a thread, and expires in a day."),
                OnMessageExpired = RowRule.Delete("thread_id"),
                OnGroupDeleted = RowRule.Delete("chat_id"),
                OnPersonErased = RowRule.Delete("person_id"),
                OnPeopleMerged = RowRule.Delete("person_id"),
                OnChatsMerged = RowRule.Delete("chat_id"),
            },
            new("command_answers", CopiedTo.Nothing));

    private static TableRules OfBots(string name, CopiedTo copiedTo) => new(name, copiedTo)
    {
        OnPersonErased = RowRule.Keep("A bot is removed, never erased."),
        OnPeopleMerged = RowRule.Keep("A bot is never merged."),
    };
}
