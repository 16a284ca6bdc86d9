using ChatWeb.Core.Messages;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Sharing;

internal static class SharingSetup
{
    public static IServiceCollection AddSharing(this IServiceCollection services) => services
        .AddSingleton<MessageSharing>()
        .AddMessagePart(SharesPart.Definition);
}
