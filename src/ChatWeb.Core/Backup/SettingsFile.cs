using System.IO.Compression;
using System.Text.Json;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Backup;

internal enum SettingsOutcome { NotInBackup, KeptOwn, Written }

/// <param name="LeftOut">The names of the backup's settings that were not written.</param>
internal sealed record RestoredSettings(SettingsOutcome Outcome, List<string> LeftOut);

/// <summary>Copies the data folder's appsettings.json into and out of a backup.</summary>
internal sealed class SettingsFile(DataFolder data)
{
    public const string Name = "appsettings.json";

    // They name the servers and the files of the site that was backed up, which may still be running.
    private static readonly string[] SectionsOfOneSite = ["ConnectionStrings", "Files"];

    public string Path => data[Name];

    public async Task AddTo(ZipArchive zip)
    {
        if (!File.Exists(Path))
            return;
        await using var entry = await zip.CreateEntry(Name).OpenAsync();
        await entry.WriteAsync(await File.ReadAllBytesAsync(Path));
    }

    /// <returns>Null if the backup has none.</returns>
    public static async Task<JsonElement?> Read(ZipArchive zip)
    {
        if (zip.GetEntry(Name) is null)
            return null;
        using var text = new StreamReader(await BackupZip.OpenChecked(zip, Name));
        var asLenientAsSettings = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        return JsonElement.Parse(await text.ReadToEndAsync(), asLenientAsSettings) is { ValueKind: JsonValueKind.Object } settings
            ? settings
            : throw new InvalidDataException($"Its {Name} holds no settings.");
    }

    public async Task<RestoredSettings> Restore(JsonElement? settings)
    {
        if (settings is null || File.Exists(Path))
            return new(settings is null ? SettingsOutcome.NotInBackup : SettingsOutcome.KeptOwn, []);

        // A section may come twice, which a dictionary would refuse.
        var isLeftOut = settings.Value.EnumerateObject()
            .ToLookup(each => SectionsOfOneSite.Contains(each.Name.Split(':')[0], StringComparer.OrdinalIgnoreCase));
        await using var file = new FileStream(Path, new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        });
        await using var json = new Utf8JsonWriter(file, new() { Indented = true, Encoder = CompactJson.Options.Encoder });
        json.WriteStartObject();
        foreach (var setting in isLeftOut[false])
            setting.WriteTo(json);
        json.WriteEndObject();
        return new(SettingsOutcome.Written, [.. isLeftOut[true].Select(each => each.Name).Distinct()]);
    }
}
