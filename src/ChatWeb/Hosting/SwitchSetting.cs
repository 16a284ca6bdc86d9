using ChatWeb.Core.Primitives;

namespace ChatWeb.Hosting;

internal static class SwitchSetting
{
    /// <returns>Null if it is not set.</returns>
    public static bool? Read(IConfiguration configuration, string name) => configuration[name]?.Trim().ToLowerInvariant() switch
    {
        null or "" => null,
        "true" or "1" => true,
        "false" or "0" => false,
        _ => throw Refusal.BadSetting(name, configuration[name], "true or false"),
    };
}
