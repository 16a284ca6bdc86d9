using ChatWeb.Core.FollowUps;
using ChatWeb.Core.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Bots;

internal static class BotsSetup
{
    static BotsSetup() => SqlTypes.ReadFromJson<CommandAnswer[]>();

    public static IServiceCollection AddBots(this IServiceCollection services) => services
        .AddSingleton<BotAccounts>()
        .AddSingleton<BotView>()
        .AddSingleton<BotEvents>()
        .AddSingleton<Follower>(BotEvents.Queue)
        .AddSingleton<BotUploads>()
        .AddSingleton<SocketTurns>()
        .AddSingleton<Commands>()
        .AddSingleton<CommandRuns>()
        .AddSingleton<CommandAnswers>();
}
