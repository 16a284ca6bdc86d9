using ChatWeb.Core.Files;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Exports;

/// <summary>Stores the files whose bytes an export holds.</summary>
internal sealed class ImportedFiles(ExportFiles export, Uploads uploads, Discards discards, ImportOptions options, ImportReport report)
{
    private readonly List<string> keys = [];

    /// <param name="parts">What the message has been given. Its new files join that.</param>
    /// <returns>The ids of all the files that the message has, and those of them that are new.</returns>
    public async Task<(List<string> Attached, List<StoredFile> Stored)> Of(LooseJson record, EarlierMessage? earlier, HashSet<long> parts)
    {
        var (attached, stored) = (new List<string>(), new List<StoredFile>());
        List<string> unexplained = earlier is { HasSource: false } ? [.. earlier.FileNames] : [];
        foreach (var file in SlackMessageConverter.FilesOf(record))
        {
            var (bytes, mark) = (export.BytesOf(file), SlackMessage.Fingerprint($"file {file["id"].Raw}"));
            var name = FileName.Clean(file["name"].Or(file["title"]).Text ?? bytes?.Name);
            var isHere = parts.Contains(mark) || unexplained.Remove(name) || (earlier is { IsFixed: true } && bytes is not null);
            if (!isHere && bytes is not null && await Store(name, bytes) is { } added)
                stored.Add(added);
            else if (!isHere)
                continue;
            parts.Add(mark);
            attached.Add(file["id"].Raw);
        }
        return (attached, stored);
    }

    /// <summary>Removes what was stored for a message that did not get it after all.</summary>
    public async Task DiscardUnattached()
    {
        if (keys.Count > 0)
            await discards.Add(keys);
        keys.Clear();
    }

    private async Task<StoredFile?> Store(string name, ExportFile file)
    {
        try
        {
            await using var bytes = file.Open();
            if (options.IsDry)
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
