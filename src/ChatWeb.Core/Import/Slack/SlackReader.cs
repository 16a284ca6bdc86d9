using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import.Slack;

/// <summary>Reads a Slack export. A message is known by its channel and <c>ts</c>.</summary>
/// <param name="latest">A message that is dated after this is skipped.</param>
internal sealed class SlackReader(ExportArchive archive, Stamp latest, ImportReport report, Action<double> progress) : IExportReader
{
    private readonly SlackArchive files = new(archive);
    private readonly Dictionary<SourceChat, SlackChannel> channels = new(ReferenceEqualityComparer.Instance);
    private SlackUsers users = new();
    private long bytesRead;
    private long bytesInAll;

    public async Task<SourceSite> ReadSite(CancellationToken cancel)
    {
        var all = await SlackChannel.In(files, report);
        var days = all.SelectMany(channel => channel.Days).ToList();
        users = await SlackUsers.Read(files, days, report, cancel);
        bytesInAll = Math.Max(1, days.Sum(day => day.Size));
        var chats = all.ConvertAll(channel => channel.ToChat(users));
        foreach (var (chat, channel) in chats.Zip(all))
            channels[chat] = channel;
        return new([.. users.Named], chats)
        {
            Emoji = [.. files.Pictures(SlackLayout.EmojiFolder).Select(picture => new SourceEmoji(picture.Name, picture.File))],
        };
    }

    public async IAsyncEnumerable<SourceMessage> Messages(IReadOnlyList<SourceChat> parts, ImportedNames names)
    {
        var records = new SlackMessageReader(channels[parts[0]], files, users, names, latest, report);
        foreach (var day in parts.SelectMany(part => channels[part].Days))
        {
            await foreach (var record in day.ReadableRecords(report.BrokenFiles.Add))
            {
                if (records.Read(record) is { } message)
                    yield return message;
            }
            progress((double)(bytesRead += day.Size) / bytesInAll);
        }
        report.LeaveOut(SlackOmissions.Pins, records.MissingPins);
    }

    public void Dispose()
    {
    }
}
