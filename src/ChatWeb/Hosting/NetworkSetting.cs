using System.Net;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Hosting;

internal static class NetworkSetting
{
    public static IPNetwork[] Read(IConfiguration configuration, string name) => Array.ConvertAll(
        string.Join(',', ListSetting.Read(configuration, name, ',')).Split([',', ' '], StringSplitOptions.RemoveEmptyEntries),
        text => IPNetwork.TryParse(text.Contains('/') ? text : $"{text}/{(text.Contains(':') ? 128 : 32)}", out var network)
            ? network
            : throw Refusal.BadSetting(name, text, "addresses or networks with commas between them, such as 127.0.0.1,10.0.0.0/8"));
}
