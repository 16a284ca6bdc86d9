using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Accounts;

internal static class AccountsSetup
{
    public static IServiceCollection AddAccounts(this IServiceCollection services) => services
        .AddSingleton<People>()
        .AddSingleton<Contacts>()
        .AddSingleton<RateLimiter>()
        .AddSingleton<Credentials>()
        .AddSingleton<Browsers>()
        .AddSingleton<SiteSettings>()
        .AddSingleton<Attempts>()
        .AddSingleton<PasswordCheck>()
        .AddSingleton<EmailAddresses>()
        .AddSingleton<LastSeen>()
        .AddSingleton<Links>();
}
