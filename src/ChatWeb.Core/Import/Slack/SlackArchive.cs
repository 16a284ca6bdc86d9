using System.Text.RegularExpressions;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Slack;

/// <summary>Where things are in a Slack export.</summary>
internal sealed partial class SlackArchive(ExportArchive archive)
{
    // A list of people or chats is held in memory for the whole import.
    public const int MaxListMegabytes = 128;
    public const int MaxListed = 500_000;

    private readonly ILookup<string, ArchiveFile> uploadsById = archive.All.ToLookup(file => Upload().Match(file.Path).Groups["id"].Value);

    /// <summary>The folders that have lists of their own, the outermost first. Enterprise Grid has one for each team.</summary>
    public IReadOnlyList<string> Workspaces { get; } =
        [.. ChatLists(archive).Select(list => list.Folder).Distinct().Order(StringComparer.Ordinal)];

    public IEnumerable<ArchiveFile> All => archive.All;

    public static IEnumerable<ArchiveFile> ChatLists(ExportArchive archive) =>
        archive.All.Where(file => SlackLayout.ChatLists.Contains(file.Name) && !Upload().IsMatch(file.Path));

    /// <summary>A workspace's days, in order, by the name of their folder.</summary>
    public ILookup<string, ArchiveFile> Days(string workspace) => All
        .Where(file => file.Path.StartsWith(workspace, StringComparison.Ordinal) && DayFile().IsMatch(file.Path[workspace.Length..]))
        .OrderBy(file => file.Path, StringComparer.Ordinal).ToLookup(file => file.Folder[workspace.Length..^1], file => archive.Use(file));

    /// <summary>Finds an upload by its id, because the tools that download files change their names.</summary>
    public ArchiveFile? BytesOf(LooseJson file) => file["id"].Text is { } id && uploadsById[id].ToList() is [var first, ..] found
        ? archive.Use(found.Find(each => each.Name == SlackLayout.NormalizePath(file["name"].Raw)) ?? first)
        : null;

    /// <summary>The pictures in a folder that only ChatWeb's own exports have, by their names.</summary>
    public IEnumerable<(string Name, ArchiveFile File)> Pictures(string folder) => All
        .Where(file => file.Folder.EndsWith(folder, StringComparison.Ordinal)
            && file.Path.EndsWith(SlackLayout.PictureExtension, StringComparison.Ordinal))
        .Select(file => (Name: Path.GetFileNameWithoutExtension(file.Path), File: archive.Use(file))).DistinctBy(each => each.Name);

    /// <summary>The records of a list, or none if the export lacks it.</summary>
    public async Task<List<LooseJson>> List(string path)
    {
        if (archive.Use(path) is not { } file)
            return [];
        try
        {
            return file.Size <= MaxListMegabytes << 20
                && await file.Records().Take(MaxListed + 1).ToListAsync() is { Count: <= MaxListed } records ? records
                : throw Refusal.TooLarge(Phrase.Plural(
                    MaxListed,
                    "{1} is too large. A list can have at most {2} MB and {0} entry.",
                    "{1} is too large. A list can have at most {2} MB and {0} entries.",
                    path, MaxListMegabytes));
        }
        catch (Exception error) when (ArchiveFile.IsDamage(error))
        {
            throw Refusal.Invalid(file.Explain(error));
        }
    }

    [GeneratedRegex(@"^[^/]+/\d{4}-\d\d-\d\d\.json$")]
    private static partial Regex DayFile();

    [GeneratedRegex("(?:^|/)(?:__uploads/(?<id>[^/]+)/|attachments/(?<id>F[A-Z0-9]+)-)[^/]*$")]
    private static partial Regex Upload();
}
