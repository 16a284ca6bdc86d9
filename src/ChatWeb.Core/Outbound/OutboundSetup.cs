using System.Net;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Outbound;

internal static class OutboundSetup
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(10);

    public static IServiceCollection AddOutbound(this IServiceCollection services, IReadOnlyList<IPNetwork> allowed) => services
        .AddSingleton(new OutboundPolicy(allowed))
        .AddSingleton(provider => new OutboundClient(provider.GetRequiredService<OutboundPolicy>(), Timeout));
}
