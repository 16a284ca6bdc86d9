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
        .AddSingleton<CommandResponses>();
}
