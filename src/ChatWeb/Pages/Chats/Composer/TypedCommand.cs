using System.Text;
using System.Text.RegularExpressions;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>Text that starts like a slash command. A path, such as /etc/hosts or /index.html, does not.</summary>
/// <param name="Name">With its slash, in lower case.</param>
/// <param name="IsEscaped">Whether a space or formatting comes first. It is then never run, so that one can write about it.</param>
internal sealed partial record TypedCommand(string Name, string Text, bool IsEscaped)
{
    public static TypedCommand? Parse(string? content) => Start().Match(content ?? "") is { Success: true } start
        ? new(
            start.Groups["name"].Value.Normalize(NormalizationForm.FormKC).ToLowerInvariant(), content![start.Length..].Trim(),
            IsEscaped: start.Groups["escape"].Success)
        : null;

    // Formatting counts only before the commands whose text is private, since `/health` is how one names a route.
    [GeneratedRegex("""
        ^\p{Cf}* (?<escape> \s[\s\p{Cf}]* | [\s*_~`>]+ (?=/(?i:dm|msg|remind)\b) )?
        (?<name> [/／] (?=[\p{N}_-]{0,31}\p{L}) (?>[\p{L}\p{N}_-]{1,32}) ) (?![\p{L}\p{N}_/-]|\.\w)
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex Start();
}
