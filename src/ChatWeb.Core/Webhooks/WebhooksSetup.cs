using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Webhooks;

internal static class WebhooksSetup
{
    public static IServiceCollection AddWebhooks(this IServiceCollection services) => services
        .AddSingleton<IncomingWebhooks>();
}
