using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace ChatWeb.Harness;

internal static class Repository
{
    public static string PathOf(string name) => Path.GetFullPath(Path.Combine(Here(), "../../..", name));

    /// <summary>The first block of code in a language on a page of the docs.</summary>
    public static string Snippet(string page, string language) =>
        Regex.Match(File.ReadAllText(PathOf($"docs/{page}")), $"(?ms)^```{language}\n(.*?)^```")
            is { Success: true } block ? block.Groups[1].Value : throw new InvalidDataException($"{page} has no {language} block.");

    private static string Here([CallerFilePath] string path = "") => path;
}
