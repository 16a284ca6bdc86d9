using System.Globalization;
using System.Text.RegularExpressions;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Files;

internal static partial class FileName
{
    private const int MaxLength = 200;

    /// <summary>
    /// The name without a path or hidden characters, and composed, since a Mac takes letters apart. A long one is cut before its
    /// extension, which says what opens it.
    /// </summary>
    public static string Clean(string? given)
    {
        var name = Hidden().Replace(UserInput.Repair(given ?? "").Split('/', '\\')[^1], "").Trim().Normalize();
        if (name.Trim('.').Length == 0)
            return "file";

        var (characters, extension) = (new StringInfo(name), Extension().Match(name).Value);
        return characters.LengthInTextElements <= MaxLength
            ? name
            : $"{characters.SubstringByTextElements(0, MaxLength - extension.Length - 1)}…{extension}";
    }

    // Direction overrides could make "gpj.exe" read as "exe.jpg".
    [GeneratedRegex(@"[\p{Cc}\u202A-\u202E\u2066-\u2069\uFFFE]")]
    private static partial Regex Hidden();

    [GeneratedRegex(@"(?:\.tar)?\.[A-Za-z0-9]{1,16}\z")]
    private static partial Regex Extension();
}
