using ChatWeb.Core.Mail;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Outbound;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;

namespace ChatWeb.Hosting;

internal static class NotifySetting
{
    public static NotifySettings Read(IConfiguration configuration, string pathBase) => new(
        Duration.Parse("Notify:Delay", configuration["Notify:Delay"]),
        Duration.Parse("Notify:MailDelay", configuration["Notify:MailDelay"]),
        PublicUrl(configuration["PublicUrl"], pathBase),
        MailSettings.Parse(configuration["Mail:Url"], configuration["Mail:From"], configuration["Mail:CertificateFile"]),
        new(
            NetworkSetting.Read(configuration, "Outbound:Allow"), OutboundSettings.ParseProxy(configuration["Outbound:Proxy"]),
            NetworkSetting.Read(configuration, "Outbound:NoProxy"), SwitchSetting.Read(configuration, "Outbound:ProxyResolves") == true));

    /// <summary>It may be given with the path prefix or without.</summary>
    private static string? PublicUrl(string? text, string pathBase)
    {
        if (string.IsNullOrWhiteSpace(text))
            return null;
        if (!Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url)
            || url is not { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" }
            || (url.AbsolutePath != "/" && url.AbsolutePath.TrimEnd('/') != pathBase))
        {
            throw Refusal.BadSetting(
                "PublicUrl", text, $"the site's address, such as https://chat.example.com{pathBase}, with no path but PathBase");
        }
        return new UriBuilder(url) { Host = url.IdnHost }.Uri.GetLeftPart(UriPartial.Authority) + pathBase;
    }
}
