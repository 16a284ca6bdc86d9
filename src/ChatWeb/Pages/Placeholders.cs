using ChatWeb.Web;

namespace ChatWeb.Pages;

/// <summary>Marks in a cached page, where the cache puts a partial that changes more often than the page does.</summary>
internal static class Placeholders
{
    public const string Inbox = "<!--inbox-->";
    public const string Messages = "<!--messages-->";

    public static DeflatedFragment[] Split(string html) => Array.ConvertAll(html.Split([Inbox, Messages], StringSplitOptions.None), DeflatedFragment.Of);
}
