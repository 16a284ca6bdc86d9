using ChatWeb.Core.Emojis;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Slack;

/// <summary>Reads the profile pictures and custom emoji of ChatWeb's own export. Slack's exports have neither.</summary>
internal sealed class PictureImporter(ProfileEditor profiles, CustomEmojis emojis)
{
    /// <summary>It replaces no emoji, and gives a picture only to people whom this import has added.</summary>
    public async Task Read(SlackArchive files, PeopleImporter people, ImportOptions options, ImportReport report)
    {
        var present = (await emojis.All()).Select(emoji => emoji.Name).ToHashSet();
        foreach (var file in files.All.Where(file => file.Path.EndsWith(SlackLayout.PictureExtension, StringComparison.Ordinal)))
        {
            var name = Path.GetFileNameWithoutExtension(file.Path);
            var isEmoji = file.Folder.EndsWith(SlackLayout.EmojiFolder, StringComparison.Ordinal);
            if (!isEmoji && !file.Folder.EndsWith(SlackLayout.ProfilePicturesFolder, StringComparison.Ordinal))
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
