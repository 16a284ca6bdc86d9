using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Search;

internal static class SearchSetup
{
    public static IServiceCollection AddSearch(this IServiceCollection services) => services
        .AddSingleton<SearchParser>()
        .AddSingleton<MessageSearch>();
}
