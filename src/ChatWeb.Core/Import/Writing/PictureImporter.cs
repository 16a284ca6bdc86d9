using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;

namespace ChatWeb.Core.Import.Writing;

/// <summary>Adds an export's pictures of people and its custom emoji. It replaces neither.</summary>
internal sealed class PictureImporter(Database database, ProfileEditor profiles, EmojiImporter emojis)
{
    public async Task Add(SourceSite site, PeopleImporter people, ImportOptions options, ImportReport report, CancellationToken cancel)
    {
        foreach (var person in site.People)
        {
            cancel.ThrowIfCancellationRequested();
            if (person.Picture is { } file && people.WithoutPicture(person.Id) is { } id)
                await AddPicture(id, file, options, report);
        }

        var removed = (await database.List<string>($"""
            select args ->> 'name' from audit where deed = '{AuditAction.EmojiRemoved}'
            except select name from custom_emoji
            """)).ToHashSet();
        var wanted = site.Emoji.Where(emoji => !removed.Contains(emoji.Name)).ToList();
        report.LeaveOut(Omissions.RemovedEmoji, site.Emoji.Count - wanted.Count);
        if (wanted is [])
            return;
        var done = await emojis.Add(wanted.ToAsyncEnumerable(), creator: null, options.IsDryRun, cancel);
        report.Emoji = done.Added;
        report.LeaveOut(Omissions.RefusedEmoji, done.Refused.Count);
    }

    private async Task AddPicture(PersonId person, ArchiveFile file, ImportOptions options, ImportReport report)
    {
        try
        {
            var picture = await ProfileEditor.Shrink(await file.ReadPicture());
            if (!options.IsDryRun)
                await profiles.StorePicture(person, picture);
            report.Pictures++;
        }
        catch (Refusal)
        {
            report.LeaveOut(Omissions.UnreadablePictures);
        }
        catch (Exception error) when (ArchiveFile.IsDamage(error))
        {
            report.BrokenFiles.Add(file.Explain(error));
        }
    }
}
