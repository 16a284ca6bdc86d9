using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Auditing;

internal static class AuditingSetup
{
    public static IServiceCollection AddAuditing(this IServiceCollection services) => services.AddSingleton<AuditLog>();
}
