using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Import.Mattermost;
using ChatWeb.Core.Import.Slack;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Import;

internal enum ImportSource { Slack, Mattermost }

internal static class ImportSources
{
    /// <summary>Tells which program an export is from, and refuses anything else.</summary>
    /// <param name="expected">Null takes either.</param>
    public static ImportSource Of(ExportArchive archive, ImportSource? expected = null)
    {
        // An upload inside an export may look like the other source's file, but lies deeper than the export's own.
        static int DepthOf(ArchiveFile? file) => file?.Path.Count('/') ?? int.MaxValue;
        var (list, lines) = (SlackArchive.ChatLists(archive).MinBy(DepthOf), MattermostArchive.LinesIn(archive));
        ImportSource? found = DepthOf(lines) < DepthOf(list) ? ImportSource.Mattermost : list is null ? null : ImportSource.Slack;
        if (found is { } source && source == (expected ?? source))
            return source;

        var lists = string.Join(", ", SlackLayout.ChatLists);
        throw Refusal.Invalid((expected, found, IsLoose: archive.LooseFile is not null) switch
        {
            (_, ImportSource.Mattermost, _) => $"{archive.Name} is not a Slack export, but Mattermost's. Use 'chatweb import mattermost'.",
            (_, ImportSource.Slack, _) => $"{archive.Name} is not a Mattermost export, but Slack's. Use 'chatweb import slack'.",
            (ImportSource.Slack, _, true) => $"{archive.Name} is not a Slack export: it is neither a folder nor a whole zip file.",
            (ImportSource.Slack, _, false) => $"{archive.Name} is not a Slack export: it has none of {lists}.",
            (ImportSource.Mattermost, _, true) =>
                $"{archive.Name} is not a Mattermost export: it is no folder, no whole zip file, and no JSONL file of a bulk export.",
            (ImportSource.Mattermost, _, false) => $"{archive.Name} is not a Mattermost export: it has no JSONL file of a bulk export.",
            (_, _, true) =>
                $"{archive.Name} is not a Slack export or a Mattermost one: it is no whole zip file, and no JSONL file of a bulk export.",
            _ => $"{archive.Name} is not a Slack export or a Mattermost one: it has none of import.jsonl, {lists}.",
        });
    }
}
