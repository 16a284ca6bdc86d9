using System.Text;
using System.Text.RegularExpressions;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Mattermost;

/// <summary>Where things are in a Mattermost bulk export: one JSONL file, and the files that its lines name.</summary>
internal sealed partial class MattermostArchive(ExportArchive archive)
{
    private const string DataFolder = "data/";

    // The only folders beside a loose JSONL file that are read.
    private static readonly string[] FileFolders = [DataFolder, "exported_emoji/", "bulk-export-attachments/"];

    public ArchiveFile Lines { get; } = archive.Use(LinesIn(archive)!);

    /// <returns>Null if it is no bulk export.</returns>
    public static ArchiveFile? LinesIn(ExportArchive archive) => archive.LooseFile is { } loose
        ? LooksLikeExport(loose) ? loose : null
        : archive.All.Where(file => file.Name.EndsWith(".jsonl", StringComparison.OrdinalIgnoreCase))
            .OrderBy(file => file.Path.Count('/')).ThenBy(file => file.Name != "import.jsonl")
            .ThenBy(file => file.Path, StringComparer.Ordinal).FirstOrDefault(LooksLikeExport);

    /// <returns>Null if the export lacks it.</returns>
    public ArchiveFile? Find(LooseJson path)
    {
        if (path.Text is not { } given)
            return null;
        var relative = SlackLayout.NormalizePath(given).TrimStart('/');
        relative = relative.StartsWith("./", StringComparison.Ordinal) ? relative[2..] : relative;
        return new[] { DataFolder + relative, relative }
            .Select(place => archive.Use(Lines.Folder + place)
                ?? (FileFolders.Any(folder => place.StartsWith(folder, StringComparison.Ordinal)) ? archive.Beside(place) : null))
            .FirstOrDefault(file => file is not null);
    }

    private static bool LooksLikeExport(ArchiveFile file)
    {
        try
        {
            using var stream = file.OpenAsUtf8();
            var start = new byte[4096];
            var length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            // A zip that was cut short may hold such lines too.
            return !start.AsSpan().StartsWith("PK"u8) && KnownLine().IsMatch(Encoding.UTF8.GetString(start, 0, length));
        }
        catch (Exception error) when (ArchiveFile.IsDamage(error))
        {
            return false;
        }
    }

    [GeneratedRegex(
        """^\uFEFF?\s*\{.*"type"\s*:\s*"(?:version|role|scheme|team|channel|user|bot|post|emoji|direct_\w+)"\s*[,}]""",
        RegexOptions.Multiline)]
    private static partial Regex KnownLine();
}
