using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Upkeep;

internal enum SettingsOutcome { NotInBackup, KeptOwn, Written }

/// <param name="LeftOut">The names of the backup's settings that were not written.</param>
internal sealed record RestoredSettings(SettingsOutcome Outcome, List<string> LeftOut);

/// <summary>The data folder's appsettings.json, on its way into and out of a backup.</summary>
internal sealed class SettingsFile(DataFolder data)
{
    public const string Name = "appsettings.json";

    // They name the servers and the files of the site that was backed up, which may still be running.
    private static readonly string[] SectionsOfOneSite = ["ConnectionStrings", "Files"];

    private static readonly JsonSerializerOptions Indented = new(LeanJson.Options) { WriteIndented = true };

    public string Path => data[Name];

    public async Task AddTo(ZipArchive zip)
    {
        if (!File.Exists(Path))
            return;
        await using var entry = await zip.CreateEntry(Name).OpenAsync();
        await entry.WriteAsync(await File.ReadAllBytesAsync(Path));
    }

    /// <returns>Null if the backup has none.</returns>
    public static async Task<JsonObject?> Read(ZipArchive zip)
    {
        if (zip.GetEntry(Name) is null)
            return null;
        using var text = new StreamReader(await BackupZip.OpenChecked(zip, Name));
        var asLenientAsSettings = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        return JsonNode.Parse(await text.ReadToEndAsync(), documentOptions: asLenientAsSettings) as JsonObject
            ?? throw new InvalidDataException($"Its {Name} holds no settings.");
    }

    public async Task<RestoredSettings> Restore(JsonObject? settings)
    {
        if (settings is null || File.Exists(Path))
            return new(settings is null ? SettingsOutcome.NotInBackup : SettingsOutcome.KeptOwn, []);

        var leftOut = settings.Select(each => each.Key)
            .Where(key => SectionsOfOneSite.Contains(key.Split(':')[0], StringComparer.OrdinalIgnoreCase)).ToList();
        leftOut.ForEach(key => settings.Remove(key));
        await using var file = new FileStream(Path, new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        });
        await JsonSerializer.SerializeAsync(file, settings, Indented);
        return new(SettingsOutcome.Written, leftOut);
    }
}
