using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace ChatWeb.Core.Slack;

/// <param name="Path">From the export's root, with forward slashes.</param>
internal sealed record ExportFile(string Path, long Size, Func<Stream> Open)
{
    /// <summary>The items of the file's JSON array, one at a time.</summary>
    public async IAsyncEnumerable<LooseJson> Records()
    {
        await using var stream = OpenAsUtf8();
        await foreach (var record in JsonSerializer.DeserializeAsyncEnumerable<JsonElement>(stream))
        {
            // A guess at another encoding would store damaged text, which no later import replaces.
            yield return Utf8.IsValid(JsonMarshal.GetRawUtf8Value(record))
                ? new(record)
                : throw new InvalidDataException("Its text is not UTF-8. Save it as UTF-8.");
        }
    }

    public static bool IsDamage(Exception error) => error is JsonException or InvalidDataException or IOException;

    public string Explain(Exception error) => error is JsonException json
        ? $"{Path} is not a valid JSON list (line {json.LineNumber + 1}): {json.Message.Split(" Path:")[0]}"
        : $"{Path} cannot be read: {error.Message}";

    private Stream OpenAsUtf8()
    {
        Span<byte> start = stackalloc byte[2];
        using (var peek = Open())
            start = start[..peek.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];

        return start switch
        {
            [0xFF, 0xFE] or [not 0, 0] => Encoding.CreateTranscodingStream(Open(), Encoding.Unicode, Encoding.UTF8),
            [0xFE, 0xFF] or [0, not 0] => Encoding.CreateTranscodingStream(Open(), Encoding.BigEndianUnicode, Encoding.UTF8),
            _ => Open(),
        };
    }
}

/// <summary>The files of a Slack export, zipped or not. Nothing is unpacked to disk.</summary>
internal sealed class ExportFiles : IDisposable
{
    public static readonly string[] Lists = ["channels.json", "groups.json", "dms.json", "mpims.json"];

    private readonly ZipArchive? zip;
    private readonly Dictionary<string, ExportFile> files;

    public ExportFiles(string path, Limits limits)
    {
        zip = Directory.Exists(path) ? null : OpenZip(path);
        var found = (zip?.Entries.Select(entry => new ExportFile(entry.FullName, entry.Length, entry.Open)) ?? InFolder(path))
            .Select(file => file with { Path = Tidy(file.Path) })
            .Where(file => !file.Path.EndsWith('/')
                && !file.Path.Split('/').Any(part => part == "__MACOSX" || part.StartsWith("._", StringComparison.Ordinal)))
            .ToList();

        // A zip entry is never read past its stated size, so the sum is a true bound.
        if (zip is not null && found.Sum(file => (decimal)file.Size) > (long)limits.ImportMegabytes << 20)
        {
            throw Refusal.TooLarge(
                $"{path} unpacks to more than {limits.ImportMegabytes:N0} MB. Raise Limits:ImportMegabytes to import it.");
        }

        var list = found.Where(file => Lists.Contains(Path.GetFileName(file.Path))).MinBy(file => file.Path.Count('/'))
            ?? throw Refusal.Invalid($"{path} is not a Slack export: it has none of {string.Join(", ", Lists)}.");
        var root = list.Path[..(list.Path.LastIndexOf('/') + 1)];
        files = found.Where(file => file.Path.StartsWith(root, StringComparison.Ordinal))
            .Select(file => file with { Path = file.Path[root.Length..] })
            .DistinctBy(file => file.Path)
            .ToDictionary(file => file.Path);
    }

    public IEnumerable<ExportFile> All => files.Values;

    public ExportFile? this[string path] => files.GetValueOrDefault(Tidy(path));

    /// <summary>The records of one of the lists at the root, or none if the export lacks it.</summary>
    public async Task<List<LooseJson>> List(string name)
    {
        try
        {
            return this[name] is { } file ? await file.Records().Where(record => record["id"].Text is not null).ToListAsync() : [];
        }
        catch (Exception error) when (ExportFile.IsDamage(error))
        {
            throw Refusal.Invalid(this[name]!.Explain(error));
        }
    }

    public void Dispose() => zip?.Dispose();

    /// <summary>Windows zips have backslashes, and macOS takes accented and Japanese letters apart.</summary>
    public static string Tidy(string path) => TypedText.Repair(path).Replace('\\', '/').Replace('\uFFFE', '_').Normalize();

    private static IEnumerable<ExportFile> InFolder(string folder) => new DirectoryInfo(folder)
        .EnumerateFiles("*", new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint })
        .Select(file => new ExportFile(Path.GetRelativePath(folder, file.FullName), file.Length, file.OpenRead));

    private static ZipArchive OpenZip(string path)
    {
        try
        {
            return File.Exists(path) ? ZipFile.OpenRead(path) : throw Refusal.NotFound($"{path} does not exist.");
        }
        catch (InvalidDataException)
        {
            throw Refusal.Invalid($"{path} is not a Slack export: it is neither a folder nor a whole zip file.");
        }
    }
}
