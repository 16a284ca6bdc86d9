using System.Collections.ObjectModel;
using System.IO.Compression;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using Microsoft.Win32.SafeHandles;

namespace ChatWeb.Core.Import.Archives;

/// <summary>The files of a zip or a folder, or one loose file. Nothing is unpacked to disk.</summary>
internal sealed class ExportArchive : IDisposable
{
    private static readonly EnumerationOptions WithoutLinks =
        new() { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };

    private readonly IDisposable? source;
    private readonly Dictionary<string, ArchiveFile> files;
    private readonly HashSet<ArchiveFile> used = [];

    private ExportArchive(string name, IDisposable? source, IEnumerable<ArchiveFile> all)
    {
        (Name, this.source) = (name, source);
        var found = all.Select(file => file with { Path = SlackLayout.NormalizePath(file.Path) })
            .Where(file => !file.Path.EndsWith('/')
                && !file.Path.Split('/').Any(part => part == "__MACOSX" || part.StartsWith("._", StringComparison.Ordinal)))
            .DistinctBy(file => file.Path).ToList();
        var wrapper = found is [var first, ..] ? first.Folder : "";
        while (!found.TrueForAll(file => file.Path.StartsWith(wrapper, StringComparison.Ordinal)))
            wrapper = wrapper[..(wrapper[..^1].LastIndexOf('/') + 1)];
        files = found.Select(file => file with { Path = file.Path[wrapper.Length..] }).ToDictionary(file => file.Path);
    }

    public string Name { get; }

    /// <summary>Set if it is neither a zip nor a folder.</summary>
    public ArchiveFile? LooseFile { get; private init; }

    public IEnumerable<ArchiveFile> All => files.Values;

    /// <summary>The files that the import did not use.</summary>
    public IEnumerable<ArchiveFile> Unused => All.Where(file => !used.Contains(file));

    /// <summary>The folder that holds a loose file, unless that was uploaded.</summary>
    private string? Surroundings { get; set; }

    public static ExportArchive Open(string path, Limits limits)
    {
        if (Directory.Exists(path))
        {
            return new(path, null, new DirectoryInfo(path).EnumerateFiles("*", WithoutLinks)
                .Select(file => new ArchiveFile(Path.GetRelativePath(path, file.FullName), file.Length, file.OpenRead)));
        }
        if (!File.Exists(path))
            throw Refusal.NotFound(Phrase.Verbatim($"{path} does not exist."));
        var archive = Open(path, File.OpenRead(path), limits);
        archive.Surroundings = archive.LooseFile is null ? null : Path.GetDirectoryName(Path.GetFullPath(path));
        return archive;
    }

    /// <summary>Takes ownership of the stream.</summary>
    public static ExportArchive Open(string name, FileStream bytes, Limits limits)
    {
        bytes.Flush();
        if (TryZip(bytes) is not { } zip)
        {
            var file = new ArchiveFile(Path.GetFileName(name), bytes.Length, () => Reopen(bytes));
            return new(name, bytes, []) { LooseFile = file };
        }
        var archive = new ExportArchive(name, bytes, zip.Select(entry => new ArchiveFile(entry.FullName, entry.Length, entry.Open)));
        // A zip entry is never read past its stated size, so the sum is a true bound.
        if (archive.All.Sum(file => (decimal)file.Size) <= (long)limits.ImportMegabytes << 20)
            return archive;
        archive.Dispose();
        throw TooLarge(name, limits);
    }

    public static Refusal TooLarge(string name, Limits limits) =>
        Refusal.TooLarge($"{name} unpacks to more than {limits.ImportMegabytes:N0} MB. Raise Limits:ImportMegabytes to import it.");

    public ArchiveFile Use(ArchiveFile file)
    {
        used.Add(file);
        return file;
    }

    /// <summary>Finds a file, and marks it as used.</summary>
    public ArchiveFile? Use(string path) => files.TryGetValue(SlackLayout.NormalizePath(path), out var file) ? Use(file) : null;

    /// <summary>Finds a file under the folder that holds a loose file. No path and no link leads out of that.</summary>
    public ArchiveFile? Beside(string path)
    {
        if (Surroundings is null || path.Split('/') is var parts && parts.Any(part => part is "" or "." or ".."))
            return null;
        List<FileInfo> steps = [.. parts.Select((_, index) => new FileInfo(Path.Join([Surroundings, .. parts[..(index + 1)]])))];
        return steps[^1] is { Exists: true } file && steps.TrueForAll(step => step.LinkTarget is null)
            ? new(path, file.Length, file.OpenRead)
            : null;
    }

    public void Dispose() => source?.Dispose();

    private static ReadOnlyCollection<ZipArchiveEntry>? TryZip(FileStream bytes)
    {
        try
        {
            return new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true).Entries;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    // An upload has no path to open it by.
    private static FileStream Reopen(FileStream file) =>
        new(new SafeFileHandle(file.SafeFileHandle.DangerousGetHandle(), ownsHandle: false), FileAccess.Read) { Position = 0 };
}
