using System.Text;
using System.Text.RegularExpressions;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>Text that starts like a slash command. A path, such as /etc/hosts or /index.html, does not.</summary>
/// <param name="Name">With its slash, in lower case.</param>
/// <param name="IsEscaped">Whether a space comes first. It is then never run, so that one can write about a command.</param>
internal sealed partial record TypedCommand(string Name, string Text, bool IsEscaped)
{
    public static TypedCommand? Parse(string? content) => Start().Match(content ?? "") is { Success: true } start
        ? new(
            start.Value.TrimStart().Normalize(NormalizationForm.FormKC).ToLowerInvariant(), content![start.Length..].Trim(),
            char.IsWhiteSpace(content[0]))
        : null;

    [GeneratedRegex(@"^\s*[/／](?=[\p{N}_-]{0,31}\p{L})(?>[\p{L}\p{N}_-]{1,32})(?![\p{L}\p{N}_/-]|\.\w)")]
    private static partial Regex Start();
}
