using ChatWeb.Core.Localization;

namespace ChatWeb.Http;

/// <summary>A name by which a person knows their browser, such as "Firefox on Linux".</summary>
internal static class DeviceLabel
{
    private const string UnknownBrowser = "A browser";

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

    /// <summary>In English, to be stored.</summary>
    public static string Of(HttpRequest request)
    {
        var userAgent = request.Headers.UserAgent.ToString();
        string? First((string Sign, string Name)[] known) => Array.Find(known, each => userAgent.Contains(each.Sign)).Name;
        return (First(Browsers) ?? UnknownBrowser) + (First(Systems) is { } system ? $" on {system}" : "");
    }

    /// <summary>A stored label, for its reader. A name that a person has typed stays as it is.</summary>
    public static Phrase Shown(string label) => label.Split(" on ") switch
    {
        ["" or UnknownBrowser] => UnknownBrowser,
        [UnknownBrowser, var system] when Has(Systems, system) => $"A browser on {system}",
        [var browser, var system] when Has(Browsers, browser) && Has(Systems, system) =>
            Phrase.WithContext("a browser and its operating system", $"{browser} on {system}"),
        _ => Phrase.Verbatim(label),
    };

    private static bool Has((string Sign, string Name)[] known, string name) => Array.Exists(known, each => each.Name == name);
}
