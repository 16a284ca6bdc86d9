namespace ChatWeb.Hosting;

internal static class ListSetting
{
    /// <summary>A JSON list, or text with separators. Text wins, since a later source cannot take a list's items away.</summary>
    public static string[] Read(IConfiguration configuration, string name, params char[] separators)
    {
        var setting = configuration.GetSection(name);
        return setting.Value?.Split(separators, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            ?? [.. setting.GetChildren().Select(item => item.Value?.Trim() ?? item.Path).Where(item => item != "")];
    }
}
