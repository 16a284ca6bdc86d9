using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Erasure;

internal static class ErasureSetup
{
    public static IServiceCollection AddErasure(this IServiceCollection services) => services
        .AddSingleton<EmptyDirectChats>()
        .AddSingleton<PersonEraser>();
}
