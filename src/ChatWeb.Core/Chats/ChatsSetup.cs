using ChatWeb.Core.Inbox;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Chats;

internal static class ChatsSetup
{
    public static IServiceCollection AddChats(this IServiceCollection services) => services
        .AddSingleton<ChatDirectory>()
        .AddSingleton<Deactivation>()
        .AddSingleton<ChatCreator>()
        .AddSingleton<GroupSettings>()
        .AddSingleton<Managers>()
        .AddSingleton<Members>()
        .AddSingleton<Onboarding>()
        .AddSingleton<Roles>()
        .AddSingleton<ReadMarks>()
        .AddSingleton<ReadMarkBatches>()
        .AddSingleton<MemberListCache>();
}
