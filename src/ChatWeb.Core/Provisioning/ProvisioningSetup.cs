using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Provisioning;

internal static class ProvisioningSetup
{
    public static IServiceCollection AddProvisioning(this IServiceCollection services) => services
        .AddSingleton<AccountList>()
        .AddSingleton<AccountEditor>()
        .AddSingleton<ReplacedEmails>()
        .AddSingleton<WelcomeLinks>()
        .AddSingleton<RosterImporter>()
        .AddTables(new TableRules("replaced_emails", CopiedTo.Nothing) { OnPersonErased = RowRule.Delete("person_id") });
}
