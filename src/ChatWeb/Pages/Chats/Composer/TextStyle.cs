namespace ChatWeb.Pages.Chats.Composer;

/// <summary>One way to format text, as the composer's tools and its help show it.</summary>
/// <param name="Id">What script and the icon call it.</param>
/// <param name="Example">What its button types.</param>
internal sealed record TextStyle(string Id, string Name, string Keys, string Example)
{
    public static TextStyle[] All { get; } =
    [
        new("bold", "Bold", "Ctrl+B", "**bold**"),
        new("italic", "Italic", "Ctrl+I", "_italic_"),
        new("strike", "Strikethrough", "Ctrl+Shift+X", "~~struck~~"),
        new("link", "Link", "Ctrl+Shift+U", "[label](https://a.org)"),
        new("code", "Code", "Ctrl+Shift+C", "`code`"),
        new("block", "Code block", "Ctrl+Alt+Shift+C", "```sql\nselect 1\n```"),
        new("quote", "Quote", "Ctrl+Shift+9", "> quote"),
        new("bullets", "Bulleted list", "Ctrl+Shift+8", "- item"),
        new("numbers", "Numbered list", "Ctrl+Shift+7", "1. item"),
    ];
}
