using System.Text.RegularExpressions;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Markup;

/// <summary>How a group's name is written after a #, as in #release-2.4.</summary>
internal static partial class GroupNames
{
    public static string Of(string name) => Others().Replace(name.ToLowerInvariant(), "-").Trim('-', '.', '_');

    /// <summary>Equal for all the ways to write one name.</summary>
    public static string Key(string name) => TextFolding.Fold(Of(name));

    /// <summary>It needs a letter, since #123 is a ticket.</summary>
    [GeneratedRegex(@"(?<![A-Za-z0-9/#&])#(?=[\p{N}._-]{0,80}\p{L})[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}._-]{0,160}[\p{L}\p{M}\p{N}])?")]
    public static partial Regex Written();

    [GeneratedRegex(@"[^\p{L}\p{M}\p{N}._]+")]
    private static partial Regex Others();
}
