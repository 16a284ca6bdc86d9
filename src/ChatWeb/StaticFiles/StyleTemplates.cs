using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;

namespace ChatWeb.StaticFiles;

/// <summary>Fills in the style sheets of wwwroot/css/templates, which adapt shared, cached markup to one person or chat.</summary>
internal static partial class StyleTemplates
{
    private const string Id = "ID";
    private const string UnlessOwnChat = $":not([href$=\"/{Id}\"])";

    public static string ForPerson(long id, Language language) =>
        Read("people").Replace(Id, $"{id}").Replace("YOURS", Escape(Phrase.WithContext("of a reaction", "yours").In(language)));

    public static string ForOpenChat(long id) => Read("chats").Replace(Id, $"{id}");

    /// <param name="ids">Numbers joined by hyphens.</param>
    public static string ForUnreadThreads(string ids) => Repeat(Read("threads"), ids);

    /// <param name="chatIds">Numbers joined by hyphens.</param>
    public static string ForGuest(string chatIds) => Read("guests").Replace(UnlessOwnChat, Repeat(UnlessOwnChat, chatIds));

    private static string Escape(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => System.Text.Rune.IsLetter(rune) ? $"{rune}" : $"\\{rune.Value:x6}"));

    private static string Repeat(string template, string ids) =>
        string.Concat(ids.Split('-').Where(id => id.All(char.IsAsciiDigit)).Select(id => template.Replace(Id, id)));

    private static string Read(string name)
    {
        using var reader = new StreamReader(Assets.Open($"{name}.css.template"));
        return Comment().Replace(reader.ReadToEnd(), "");
    }

    [GeneratedRegex(@"/\*.*?\*/\s*", RegexOptions.Singleline)]
    private static partial Regex Comment();
}
