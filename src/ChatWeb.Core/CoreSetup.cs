using ChatWeb.Core.Files;
using ChatWeb.Core.Search;
using ChatWeb.Core.Slack;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core;

internal static class CoreSetup
{
    public static IServiceCollection AddCore(
        this IServiceCollection services, string postgres, string uploadsFolder, Limits limits) => services
        .AddSingleton(limits)
        .AddSingleton(TimeProvider.System)
        .AddSingleton(_ => NpgsqlDataSource.Create(postgres))
        .AddSingleton(provider => new Uploads(uploadsFolder, provider.GetRequiredService<Database>(), limits))
        .AddSingleton<Announcer>().AddSingleton<Database>().AddSingleton<Backups>().AddSingleton<Sweeping>().AddSingleton<CacheCounts>()
        .AddSingleton<People>().AddSingleton<Credentials>().AddSingleton<PasswordCheck>().AddSingleton<Links>()
        .AddSingleton<Groups>().AddSingleton<Members>().AddSingleton<ReadMarks>().AddSingleton<ChatList>()
        .AddSingleton<Timeline>().AddSingleton<Sending>().AddSingleton<Pace>()
        .AddSingleton<Editing>().AddSingleton<Mentions>().AddSingleton<Webhooks>()
        .AddSingleton<MessageSearch>().AddSingleton<SlackImport>().AddSingleton<SlackExport>();
}
