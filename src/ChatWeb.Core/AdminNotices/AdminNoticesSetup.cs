using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.AdminNotices;

internal static class AdminNoticesSetup
{
    public static IServiceCollection AddAdminNotices(this IServiceCollection services) => services
        .AddSingleton<NoticeBoard>()
        .AddSingleton<SecondAccounts>()
        .AddTables(new TableRules("admin_notices", CopiedTo.Backup));
}
