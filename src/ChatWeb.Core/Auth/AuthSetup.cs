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
            new("sign_ons", CopiedTo.Backup)
            {
                OnPersonErased = RowRule.HandledBy(nameof(LinkedAccounts.Block)),
                // Otherwise the next sign-on would make the second account again. One that cannot move is blocked.
                OnPeopleMerged = RowRule.Run(_ => """
                    update sign_ons set person_id = @into, in_admin_group = false
                    where person_id = @from and issuer not in (select issuer from sign_ons where person_id = @into)
                    """),
            },
            new("barred_sign_ons", CopiedTo.Backup)
            {
                OnPersonErased = RowRule.Keep("Blocks a new account, and holds only a hash."),
                OnPeopleMerged = RowRule.Keep("Only an account that is gone has any."),
            },
            TableRules.Personal("challenges") with { CopiedTo = CopiedTo.Nothing });
}
