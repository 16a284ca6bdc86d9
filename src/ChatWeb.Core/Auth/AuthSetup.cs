using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Auth;

internal static class AuthSetup
{
    public static IServiceCollection AddAuth(this IServiceCollection services, SsoRules rules) => services
        .AddSingleton(rules)
        .AddSingleton<Challenges>()
        .AddSingleton<TotpCodes>()
        .AddSingleton<Passkeys>()
        .AddSingleton<RescueLinks>()
        .AddSingleton<TwoFactorAuth>()
        .AddSingleton<LinkedAccounts>()
        .AddSingleton<SsoAccounts>()
        .AddTables(
            TableRules.Personal("passkeys"),
            TableRules.Personal("one_time_codes"),
            new("sign_ons", CopiedTo.Backup) { OnPersonErased = RowRule.HandledBy(nameof(LinkedAccounts.Block)) },
            new("barred_sign_ons", CopiedTo.Backup) { OnPersonErased = RowRule.Keep("Blocks a new account, and holds only a hash.") },
            new("challenges", CopiedTo.Nothing) { OnPersonErased = RowRule.Delete("person_id") });
}
