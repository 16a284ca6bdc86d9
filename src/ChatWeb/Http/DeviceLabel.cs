namespace ChatWeb.Http;

/// <summary>A name by which a person knows their browser, such as "Firefox on Linux".</summary>
internal static class DeviceLabel
{
    // Each browser also claims to be those after it, and so does each system.
    private static readonly (string Sign, string Name)[] Browsers =
    [
        ("Edg", "Edge"), ("OPR/", "Opera"), ("SamsungBrowser", "Samsung Internet"), ("Firefox", "Firefox"), ("Chrome", "Chrome"),
        ("AppleWebKit", "Safari"),
    ];

    private static readonly (string Sign, string Name)[] Systems =
    [
        ("iPhone", "iPhone"), ("iPad", "iPad"), ("Android", "Android"), ("CrOS", "ChromeOS"), ("Windows", "Windows"), ("Mac OS", "Mac"),
        ("Linux", "Linux"),
    ];

    public static string Of(HttpRequest request)
    {
        var userAgent = request.Headers.UserAgent.ToString();
        string? First((string Sign, string Name)[] known) => Array.Find(known, each => userAgent.Contains(each.Sign)).Name;
        return (First(Browsers) ?? "A browser") + (First(Systems) is { } system ? $" on {system}" : "");
    }
}
