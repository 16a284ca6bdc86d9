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
        .AddSingleton<UserImporter>()
        .AddTables(TableRules.Personal("replaced_emails", RowRule.Move("person_id")) with { CopiedTo = CopiedTo.Nothing });
}
