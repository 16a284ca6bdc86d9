using ChatWeb.Core.Accounts;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Hosting;

internal static class BuildInfo
{
    /// <summary>Changes with any change to the code, the views or the assets.</summary>
    public static string Id { get; } = Secret.Hash($"{typeof(BuildInfo).Module.ModuleVersionId} {typeof(Stamp).Module.ModuleVersionId}")[..10];
}
