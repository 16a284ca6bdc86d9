using ChatWeb.Core.Messages;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Pins;

internal static class PinsSetup
{
    public static IServiceCollection AddPins(this IServiceCollection services) => services
        .AddSingleton<PinnedMessages>()
        .AddMessagePart(PinPart.Definition);
}
