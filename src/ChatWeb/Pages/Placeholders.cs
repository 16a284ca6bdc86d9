using ChatWeb.Rendering;

namespace ChatWeb.Pages;

/// <summary>Placeholders in a cached page, for partials that change more often than the page.</summary>
internal static class Placeholders
{
    public const string Inbox = "<!--inbox-->";
    public const string Messages = "<!--messages-->";

    public static DeflatedFragment[] Split(string html) =>
        Array.ConvertAll(html.Split([Inbox, Messages], StringSplitOptions.None), DeflatedFragment.Of);
}
