using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Files;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Slack;

/// <summary>Imports a Slack export. A message is known by its channel and <c>ts</c>, so running it again adds only what is new.</summary>
internal sealed partial class SlackImport(
    Database database, Members members, ChatDirectory directory, Uploads uploads, Discards discards, Limits limits,
    TeamPictures pictures, TimeProvider time)
{
    /// <param name="join">Someone to add to every open chat of the export.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    public async Task<ImportReport> Run(
        string path, Person? join = null, Action<double>? progress = null, CancellationToken cancel = default)
    {
        using var files = new ExportFiles(path, limits);
        var report = new ImportReport();
        var days = files.All.Where(file => DayFile().IsMatch(file.Path)).OrderBy(file => file.Path, StringComparer.Ordinal).ToList();
        var folders = days.ToLookup(file => file.Path.Split('/')[0]);
        report.OtherFiles.AddRange(files.All.Except(days).Select(file => file.Path)
            .Except([.. ExportFiles.Lists, "users.json"])
            .Where(each => !each.StartsWith(SlackExport.UploadsFolder, StringComparison.Ordinal)));

        // Every list is read before anything is stored, so a broken one changes nothing.
        var users = await files.List("users.json");
        var channels = await Channels(files, folders.Select(folder => folder.Key), report);

        await database.Record(new(Deed.Imported, null));
        var people = new ImportedPeople(database, report);
        await people.AddListed(users);
        await pictures.Read(files, people, report);
        var chats = new ImportedChats(database, people, report);
        var names = channels.DistinctBy(channel => channel.SlackId).ToDictionary(channel => channel.SlackId, channel => channel.Name);

        // Every chat is there before any message, which may link to one.
        var chatIds = new Dictionary<string, ChatId>();
        var made = new List<(SlackChannel Channel, ChatId Chat)>();
        foreach (var channel in channels)
            made.Add((channel, chatIds[channel.SlackId] = await chats.Ensure(channel)));
        var records = new SlackRecords(files, people, names, chatIds, uploads, Stamp.At(time.GetUtcNow()), report);

        var (done, total) = (0L, Math.Max(1, days.Sum(day => day.Size)));
        var claimed = new HashSet<string>();
        foreach (var (channel, chat) in made)
        {
            var messages = new ImportedMessages(database, discards, chat, report);
            foreach (var day in claimed.Add(channel.Folder) ? folders[channel.Folder] : [])
            {
                await ReadDay(day, records, messages, report, cancel);
                progress?.Invoke((double)(done += day.Size) / total);
            }
            await messages.Finish();

            if (!channel.Listed)
                await chats.AddAuthors(chat);
            if (join is not null && (await directory.Get(chat)).Kind == ChatKind.Open)
                await members.Join(join, chat);
        }

        // Without fresh statistics, the planner takes the tables for as small as they were.
        await database.Run("analyze messages, members, reactions, mentions, people, chats");
        return report;
    }

    /// <summary>The least visible first, since a folder that two lists name goes to the first.</summary>
    private static async Task<List<SlackChannel>> Channels(ExportFiles files, IEnumerable<string> folders, ImportReport report)
    {
        var channels = new List<SlackChannel>();
        foreach (var list in ExportFiles.Lists)
            channels.AddRange((await files.List(list)).Select(entry => SlackChannel.FromList(list, entry)));

        report.UnlistedFolders.AddRange(folders.Except(channels.Select(channel => channel.Folder)));
        return [.. channels.OrderBy(channel => channel.Kind == ChatKind.Open), .. report.UnlistedFolders.Select(SlackChannel.Unlisted)];
    }

    private static async Task ReadDay(
        ExportFile day, SlackRecords records, ImportedMessages messages, ImportReport report, CancellationToken cancel)
    {
        try
        {
            await foreach (var record in day.Records())
            {
                cancel.ThrowIfCancellationRequested();
                if (await records.Read(record) is { } message)
                    await messages.Add(message);
            }
        }
        catch (Exception error) when (ExportFile.IsDamage(error))
        {
            report.BrokenFiles.Add(day.Explain(error));
        }
    }

    [GeneratedRegex(@"^[^/]+/\d{4}-\d\d-\d\d\.json$")]
    private static partial Regex DayFile();
}
