using System.Reflection;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Hosting;

internal static class BuildInfo
{
    public static string Version { get; } =
        typeof(BuildInfo).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>Changes with any change to the code, the views or the assets.</summary>
    public static string Id { get; private set; } =
        Secret.Hash($"{typeof(BuildInfo).Module.ModuleVersionId} {typeof(Stamp).Module.ModuleVersionId}")[..10];

    /// <summary>For a change that scripts/dev has applied to the running process.</summary>
    public static void Renew() => Id = Secret.Hash(Secret.New())[..10];
}
