using System.Net;
using ChatWeb.Core;

namespace ChatWeb.Hosting;

internal static class NetworkSetting
{
    /// <summary>A JSON list, or text with commas. Text wins, since a later source cannot take a list's items away.</summary>
    public static IPNetwork[] Read(IConfiguration configuration, string name)
    {
        var setting = configuration.GetSection(name);
        var items = (setting.Value ?? string.Join(',', setting.GetChildren().Select(item => item.Value ?? item.Path)))
            .Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(items, text =>
            IPNetwork.TryParse(text.Contains('/') ? text : $"{text}/{(text.Contains(':') ? 128 : 32)}", out var network)
                ? network
                : throw Refusal.BadSetting(name, text, "addresses or networks with commas between them, such as 127.0.0.1,10.0.0.0/8"));
    }
}
