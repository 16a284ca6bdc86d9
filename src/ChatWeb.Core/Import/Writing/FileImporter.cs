using ChatWeb.Core.Files;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Import.Model;

namespace ChatWeb.Core.Import.Writing;

/// <summary>Stores the files whose bytes an export holds.</summary>
internal sealed class FileImporter(Uploads uploads, OrphanedFiles orphanedFiles, ImportOptions options, ImportReport report)
{
    private readonly List<string> keys = [];

    /// <param name="parts">The fingerprints of the parts that the message already has. New files are added to it.</param>
    /// <returns>The ids of all the files that the message has, and those of them that are new.</returns>
    public async Task<(List<string> Attached, List<StoredFile> Stored)> Of(
        IEnumerable<SourceFile> files, ExistingMessage? existing, HashSet<long> parts)
    {
        var (attached, stored) = (new List<string>(), new List<StoredFile>());
        List<string> unexplained = existing is { HasSource: false } ? [.. existing.FileNames.Select(FileName.Clean)] : [];
        foreach (var (id, givenName, bytes, title) in files)
        {
            var (name, mark) = (FileName.Clean(givenName ?? bytes?.Name), Fingerprints.Of($"file {id}"));
            var isHere = parts.Contains(mark) || unexplained.Remove(name) || (existing is { IsFixed: true } && bytes is not null);
            if (!isHere && bytes is not null && await Store(name, bytes) is { } added)
                stored.Add(added with { Title = title });
            else if (!isHere)
                continue;
            parts.Add(mark);
            attached.Add(id);
        }
        return (attached, stored);
    }

    /// <summary>Removes stored files that did not end up attached to a message.</summary>
    public async Task DiscardUnattached()
    {
        if (keys.Count > 0)
            await orphanedFiles.Add(keys);
        keys.Clear();
    }

    private async Task<StoredFile?> Store(string name, ArchiveFile file)
    {
        try
        {
            await using var bytes = file.Open();
            if (options.IsDryRun)
                return new("", name, file.Size, null, null, null);
            var stored = await uploads.Save(name, bytes, max: long.MaxValue);
            keys.Add(stored.Key);
            return stored;
        }
        catch (InvalidDataException error)
        {
            report.BrokenFiles.Add(file.Explain(error));
            return null;
        }
    }
}
