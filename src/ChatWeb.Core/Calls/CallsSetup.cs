using ChatWeb.Core.Messages;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Calls;

internal static class CallsSetup
{
    public static IServiceCollection AddCalls(this IServiceCollection services) => services
        .AddSingleton<CallLinks>()
        .AddMessagePart(CallPart.Definition);
}
