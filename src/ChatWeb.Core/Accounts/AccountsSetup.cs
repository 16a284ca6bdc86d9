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
        .AddSingleton<AttemptLimiter>()
        .AddSingleton<PasswordVerifier>()
        .AddSingleton<EmailAddresses>()
        .AddSingleton<LastSeen>()
        .AddSingleton<AccountLinks>();
}
