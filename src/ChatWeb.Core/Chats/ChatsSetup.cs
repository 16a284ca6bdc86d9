using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Chats;

internal static class ChatsSetup
{
    public static IServiceCollection AddChats(this IServiceCollection services) => services
        .AddSingleton<Arranging>()
        .AddSingleton<ChatDirectory>()
        .AddSingleton<Deactivation>()
        .AddSingleton<Groups>()
        .AddSingleton<GroupSettings>()
        .AddSingleton<Managers>()
        .AddSingleton<Members>()
        .AddSingleton<Newcomers>()
        .AddSingleton<Roles>()
        .AddSingleton<ReadMarks>()
        .AddSingleton<ReadMarkBatches>()
        .AddSingleton<Rosters>();
}
