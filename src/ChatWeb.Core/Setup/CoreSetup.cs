using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Search;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Storage;
using ChatWeb.Core.Upkeep;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Setup;

internal static class CoreSetup
{
    public static IServiceCollection AddCore(
        this IServiceCollection services, string postgres, FileSettings files, Limits limits) => services
        .AddSingleton(limits)
        .AddSingleton(TimeProvider.System)
        .AddSingleton<Announcer>()
        .AddStorage(postgres)
        .AddAccounts()
        .AddChats()
        .AddFiles(files)
        .AddMessages()
        .AddSearch()
        .AddSlack()
        .AddUpkeep();
}
