using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Ldap;

internal static class LdapSetup
{
    public static IServiceCollection AddLdap(this IServiceCollection services, LdapSettings settings) => services
        .AddSingleton(settings)
        .AddSingleton<LdapClient>()
        .AddSingleton<LdapUpdater>()
        .AddSingleton<LdapSignIn>()
        .AddSingleton<LdapSync>()
        .AddTables(new TableRules("ldap_sync", CopiedTo.Nothing));
}
