using System.Collections.Concurrent;
using System.Text.Json;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.StaticFiles;

/// <summary>The few sentences that script writes. The script holds their English, and a page brings those of its own language.</summary>
internal static class ScriptStrings
{
    private static readonly ConcurrentDictionary<Language, string> ByLanguage = new();

    /// <summary>The build finds these by their calls of <c>t</c>.</summary>
    public static ScriptString[] All => field ??= JsonSerializer.Deserialize<ScriptString[]>(
        typeof(ScriptStrings).Assembly.GetManifestResourceStream("script-strings.json")!, JsonSerializerOptions.Web)!;

    /// <returns>A JSON object of the translations by their English. Null for English.</returns>
    public static string? Of(Language language) => language == Languages.English ? null : ByLanguage.GetOrAdd(language, Write);

    private static string Write(Language language) => JsonSerializer.Serialize(
        All.Select(each => each.Text).Distinct().ToDictionary(text => text, text => language.Catalog.Translate(text)), CompactJson.Options);
}

internal sealed record ScriptString(string Text, string Path);
