using System.IO.Compression;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Export;

/// <summary>Writes profile pictures and custom emoji into an export.</summary>
internal static class PictureExporter
{
    public static async Task Write(Transaction snapshot, ZipArchive zip, Dictionary<PersonId, string> ids)
    {
        async Task Entry(string name, byte[] picture)
        {
            await using var entry = await zip.CreateEntry(name + SlackLayout.PictureExtension, CompressionLevel.NoCompression).OpenAsync();
            await entry.WriteAsync(picture);
        }

        await foreach (var (person, picture) in snapshot.Connection.QueryUnbufferedAsync<(long, byte[])>(
            "select person_id, picture from profiles where picture is not null and person_id = any(@people)",
            new { people = ids.Keys.Numbers() }))
        {
            await Entry(SlackLayout.ProfilePicturesFolder + ids[new(person)], picture);
        }
        await foreach (var (name, picture) in snapshot.Connection.QueryUnbufferedAsync<(string, byte[])>(
            "select name, coalesce(animation, picture) from custom_emoji"))
        {
            await Entry(SlackLayout.EmojiFolder + name, picture);
        }
    }
}
