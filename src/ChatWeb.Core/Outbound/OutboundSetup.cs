using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Outbound;

internal static class OutboundSetup
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    public static IServiceCollection AddOutbound(this IServiceCollection services, OutboundSettings settings) => services
        .AddSingleton(new OutboundPolicy(settings.Allow))
        .AddSingleton(_ => new OutboundConnector(settings))
        .AddSingleton(provider => new OutboundClient(provider.GetRequiredService<OutboundConnector>(), Timeout));
}
