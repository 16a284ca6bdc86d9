using System.IO.Compression;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Files;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Exports;

/// <summary>Profile pictures and custom emoji in ChatWeb's own export. Slack's exports have neither.</summary>
internal sealed class TeamPictures(ProfileEditor profiles, CustomEmojis emojis)
{
    private const string People = $"{SlackExporter.UploadsFolder}people/";
    private const string Emoji = $"{SlackExporter.UploadsFolder}emoji/";
    private const string Extension = ".webp";

    public static async Task Write(Transaction snapshot, ZipArchive zip, Dictionary<PersonId, string> ids)
    {
        async Task Entry(string name, byte[] picture)
        {
            await using var entry = await zip.CreateEntry(name + Extension, CompressionLevel.NoCompression).OpenAsync();
            await entry.WriteAsync(picture);
        }

        await foreach (var (person, picture) in snapshot.Connection.QueryUnbufferedAsync<(long, byte[])>(
            "select person_id, picture from profiles where picture is not null"))
        {
            await Entry(People + ids[new(person)], picture);
        }
        await foreach (var (name, picture) in snapshot.Connection.QueryUnbufferedAsync<(string, byte[])>(
            "select name, coalesce(animation, picture) from custom_emoji"))
        {
            await Entry(Emoji + name, picture);
        }
    }

    /// <summary>It replaces no emoji, and gives a picture only to people whom this import has added.</summary>
    public async Task Read(SlackArchive files, PeopleImporter people, ImportOptions options, ImportReport report)
    {
        var present = (await emojis.All()).Select(emoji => emoji.Name).ToHashSet();
        foreach (var file in files.All.Where(file => file.Path.EndsWith(Extension, StringComparison.Ordinal)))
        {
            var name = Path.GetFileNameWithoutExtension(file.Path);
            var isEmoji = file.Folder.EndsWith(Emoji, StringComparison.Ordinal);
            if (!isEmoji && !file.Folder.EndsWith(People, StringComparison.Ordinal))
                continue;
            files.Use(file);
            try
            {
                if (options.IsDryRun)
                    continue;
                if (isEmoji && present.Add(name))
                    await emojis.Add(creator: null, name, await Bytes(file));
                else if (!isEmoji && people.Added.Contains(name))
                    await profiles.SetPicture(people.Find(name)!.Id, await Bytes(file));
            }
            catch (Exception error) when (error is Refusal || ArchiveFile.IsDamage(error))
            {
                report.BrokenFiles.Add(file.Explain(error));
            }
        }
    }

    private static async Task<byte[]> Bytes(ArchiveFile file)
    {
        var bytes = new byte[file.Size <= SmallPicture.MaxUploadMegabytes << 20 ? file.Size : throw SmallPicture.Unreadable()];
        await using var stream = file.Open();
        await stream.ReadExactlyAsync(bytes);
        return bytes;
    }
}
