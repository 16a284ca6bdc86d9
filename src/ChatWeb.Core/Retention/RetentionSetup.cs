using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Retention;

internal static class RetentionSetup
{
    public static IServiceCollection AddRetention(this IServiceCollection services) => services
        .AddSingleton<SiteRetentionEditor>()
        .AddSingleton<ChatRetentionEditor>()
        .AddSingleton<MessageRemover>()
        .AddSingleton<ChatExpirer>()
        .AddSingleton<IpAddressExpirer>()
        .AddSingleton<RetentionRunner>()
        .AddSingleton<GroupDeleter>()
        .AddTables(new TableRules("retention_runs", CopiedTo.Nothing));
}
