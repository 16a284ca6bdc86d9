using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Accounts;

internal static class AccountsSetup
{
    public static IServiceCollection AddAccounts(this IServiceCollection services) => services
        .AddSingleton<People>()
        .AddSingleton<ContactCache>()
        .AddSingleton<RateLimiter>()
        .AddSingleton<Credentials>()
        .AddSingleton<BrowserSessions>()
        .AddSingleton<SiteSettings>()
        .AddSingleton<LanguagePreferences>()
        .AddSingleton<AttemptLimiter>()
        .AddSingleton<PasswordVerifier>()
        .AddSingleton<EmailAddresses>()
        .AddSingleton<LastSeen>()
        .AddSingleton<AccountLinks>()
        .AddTables(
            new("people", CopiedTo.BackupAndExport),
            TableRules.Personal("credentials"),
            new("links", CopiedTo.Backup)
            {
                OnPersonErased = RowRule.Run(people => $"""
                    delete from links where person_id in ({people}) or created_by in ({people})
                        or lower(email) in (select lower(email) from people where id in ({people}))
                    """),
                OnPeopleMerged = RowRule.HandledBy(nameof(People.SetDeactivated)),
            },
            new("site_settings", CopiedTo.Backup),
            TableRules.Personal("last_seen") with { CopiedTo = CopiedTo.Nothing },
            new("sign_in_attempts", CopiedTo.Nothing),
            new("contacts_version", CopiedTo.Nothing));
}
