using ChatWeb.Core.Localization;

namespace ChatWeb.Pages.Chats;

internal static class SomeNames
{
    /// <summary>The names that were read, and a count of the other people. It is empty without a name, as for an anonymous poll.</summary>
    public static Phrase Of(string[] names, int total) => names is not [] && total > names.Length
        ? Phrase.Plural(total - names.Length, "{1} and {0} more", "{1} and {0} more", Lists.Commas(names))
        : Lists.Commas(names);
}
