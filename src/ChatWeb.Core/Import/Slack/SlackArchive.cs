using System.IO.Compression;
using System.Text.RegularExpressions;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Slack;

/// <summary>The files of a Slack export, zipped or not. Nothing is unpacked to disk.</summary>
internal sealed partial class SlackArchive : IDisposable
{
    // A list of people or chats is held in memory for the whole import.
    public const int MaxListMegabytes = 128;
    public const int MaxListed = 500_000;

    private readonly ZipArchive? zip;
    private readonly Dictionary<string, ArchiveFile> files;
    private readonly ILookup<string, ArchiveFile> uploadsById;
    private readonly HashSet<ArchiveFile> used = [];

    private SlackArchive(string name, ZipArchive? zip, IEnumerable<ArchiveFile> all, Limits limits)
    {
        this.zip = zip;
        var found = all.Select(file => file with { Path = SlackLayout.NormalizePath(file.Path) })
            .Where(file => !file.Path.EndsWith('/')
                && !file.Path.Split('/').Any(part => part == "__MACOSX" || part.StartsWith("._", StringComparison.Ordinal)))
            .DistinctBy(file => file.Path).ToList();
        // A zip entry is never read past its stated size, so the sum is a true bound.
        if (zip is not null && found.Sum(file => (decimal)file.Size) > (long)limits.ImportMegabytes << 20)
            throw TooLarge(name, limits);

        var lists = found.Where(file => SlackLayout.ChatLists.Contains(file.Name) && !Upload().IsMatch(file.Path)).ToList();
        if (lists is [])
            throw Refusal.Invalid($"{name} is not a Slack export: it has none of {string.Join(", ", SlackLayout.ChatLists)}.");
        var wrapper = found[0].Folder;
        while (!found.TrueForAll(file => file.Path.StartsWith(wrapper, StringComparison.Ordinal)))
            wrapper = wrapper[..(wrapper[..^1].LastIndexOf('/') + 1)];
        files = found.Select(file => file with { Path = file.Path[wrapper.Length..] }).ToDictionary(file => file.Path);
        Workspaces = [.. lists.Select(list => list.Folder[wrapper.Length..]).Distinct().Order(StringComparer.Ordinal)];
        uploadsById = files.Values.ToLookup(file => Upload().Match(file.Path).Groups["id"].Value);
    }

    /// <summary>The folders that have lists of their own, the outermost first. Enterprise Grid has one for each team.</summary>
    public IReadOnlyList<string> Workspaces { get; }

    public IEnumerable<ArchiveFile> All => files.Values;

    /// <summary>The files that the import did not use.</summary>
    public IEnumerable<ArchiveFile> Unused => All.Where(file => !used.Contains(file));

    /// <param name="path">A zip or a folder.</param>
    public static SlackArchive Open(string path, Limits limits) => Directory.Exists(path)
        ? new(path, null, InFolder(path), limits)
        : Open(path, File.Exists(path) ? File.OpenRead(path) : throw Refusal.NotFound($"{path} does not exist."), limits);

    /// <summary>Takes ownership of the stream.</summary>
    public static SlackArchive Open(string name, Stream bytes, Limits limits)
    {
        try
        {
            var zip = new ZipArchive(bytes);
            return new(name, zip, zip.Entries.Select(entry => new ArchiveFile(entry.FullName, entry.Length, entry.Open)), limits);
        }
        catch (Exception error) when (error is InvalidDataException or Refusal)
        {
            bytes.Dispose();
            throw error as Refusal ?? Refusal.Invalid($"{name} is not a Slack export: it is neither a folder nor a whole zip file.");
        }
    }

    public static Refusal TooLarge(string name, Limits limits) =>
        Refusal.TooLarge($"{name} unpacks to more than {limits.ImportMegabytes:N0} MB. Raise Limits:ImportMegabytes to import it.");

    public ArchiveFile Use(ArchiveFile file)
    {
        used.Add(file);
        return file;
    }

    /// <summary>A workspace's days, in order, by the name of their folder.</summary>
    public ILookup<string, ArchiveFile> Days(string workspace) => All
        .Where(file => file.Path.StartsWith(workspace, StringComparison.Ordinal) && DayFile().IsMatch(file.Path[workspace.Length..]))
        .OrderBy(file => file.Path, StringComparer.Ordinal).ToLookup(file => file.Folder[workspace.Length..^1], Use);

    /// <summary>Finds an upload by its id, because the tools that download files change their names.</summary>
    public ArchiveFile? BytesOf(LooseJson file) => file["id"].Text is { } id && uploadsById[id].ToList() is [var first, ..] found
        ? Use(found.Find(each => each.Name == SlackLayout.NormalizePath(file["name"].Raw)) ?? first)
        : null;

    /// <summary>The records of a list, or none if the export lacks it.</summary>
    public async Task<List<LooseJson>> List(string path)
    {
        try
        {
            return !files.TryGetValue(path, out var file) ? []
                : file.Size <= MaxListMegabytes << 20
                    && await Use(file).Records().Take(MaxListed + 1).ToListAsync() is { Count: <= MaxListed } records ? records
                : throw Refusal.TooLarge($"{path} is too large. A list can have at most {MaxListMegabytes} MB and {MaxListed:N0} entries.");
        }
        catch (Exception error) when (ArchiveFile.IsDamage(error))
        {
            throw Refusal.Invalid(files[path].Explain(error));
        }
    }

    public void Dispose() => zip?.Dispose();

    private static IEnumerable<ArchiveFile> InFolder(string folder) => new DirectoryInfo(folder)
        .EnumerateFiles("*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint })
        .Select(file => new ArchiveFile(Path.GetRelativePath(folder, file.FullName), file.Length, file.OpenRead));

    [GeneratedRegex(@"^[^/]+/\d{4}-\d\d-\d\d\.json$")]
    private static partial Regex DayFile();

    [GeneratedRegex("(?:^|/)(?:__uploads/(?<id>[^/]+)/|attachments/(?<id>F[A-Z0-9]+)-)[^/]*$")]
    private static partial Regex Upload();
}
