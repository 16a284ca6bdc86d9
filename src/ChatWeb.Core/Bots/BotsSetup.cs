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
            new("bots", CopiedTo.Backup) { OnPersonErased = RowRule.Keep("A bot is removed, never erased.") },
            new("bot_commands", CopiedTo.Backup) { OnPersonErased = RowRule.Keep("A bot is removed, never erased.") },
            new("bot_uploads", CopiedTo.Nothing) { OnPersonErased = RowRule.Keep("A bot is removed, never erased.") },
            new("command_runs", CopiedTo.Nothing)
            {
                OnMessageDeleted = RowRule.Keep("Holds only the id of a thread, and expires in a day."),
                OnPersonErased = RowRule.Delete("person_id"),
            },
            new("command_answers", CopiedTo.Nothing));
}
