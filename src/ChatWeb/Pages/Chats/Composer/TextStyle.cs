using ChatWeb.Core.Localization;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>One way to format text, as the composer's tools and its help show it.</summary>
/// <param name="Id">What script and the icon call it.</param>
/// <param name="Marks">What its button types, with {0} in place of the sample.</param>
internal sealed record TextStyle(string Id, Phrase Name, Phrase Keys, string Marks, Phrase Sample)
{
    private const string Style = "a style of text";
    private const string Word = "sample text in a style";

    public static TextStyle[] All { get; } =
    [
        new("bold", "Bold", "Ctrl+B", "**{0}**", Phrase.WithContext(Word, "bold")),
        new("italic", "Italic", "Ctrl+I", "_{0}_", Phrase.WithContext(Word, "italic")),
        new("strike", "Strikethrough", "Ctrl+Shift+X", "~~{0}~~", Phrase.WithContext(Word, "struck")),
        new("link", Phrase.WithContext(Style, "Link"), "Ctrl+Shift+U", "[{0}](https://a.org)", Phrase.WithContext(Word, "label")),
        new("code", Phrase.WithContext(Style, "Code"), "Ctrl+Shift+C", "`{0}`", Phrase.WithContext(Word, "code")),
        new("block", "Code block", "Ctrl+Alt+Shift+C", "```sql\nselect 1\n```", Sample: ""),
        new("quote", Phrase.WithContext(Style, "Quote"), "Ctrl+Shift+9", "> {0}", Phrase.WithContext(Word, "quote")),
        new("bullets", "Bulleted list", "Ctrl+Shift+8", "- {0}", Phrase.WithContext(Word, "item")),
        new("numbers", "Numbered list", "Ctrl+Shift+7", "1. {0}", Phrase.WithContext(Word, "item")),
    ];

    public string Example => string.Format(Marks, Sample);
}
