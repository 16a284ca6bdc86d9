using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Import.Mattermost;
using ChatWeb.Core.Import.Slack;
using ChatWeb.Core.Localization;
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

        var (name, isLoose) = (archive.Name, archive.LooseFile is not null);
        throw Refusal.Invalid(expected is { } wanted ? Phrase.Verbatim(Mismatch(name, isLoose, wanted, found)) : Neither(name, isLoose));
    }

    private static Phrase Neither(string name, bool isLoose)
    {
        if (isLoose)
            return $"{name} is not a Slack export or a Mattermost one: it is no whole zip file, and no JSONL file of a bulk export.";
        var fileNames = Lists.Commas(["import.jsonl", .. SlackLayout.ChatLists]);
        return $"{name} is not a Slack export or a Mattermost one: it has none of {fileNames}.";
    }

    /// <summary>Only the command line expects a source.</summary>
    private static string Mismatch(string name, bool isLoose, ImportSource expected, ImportSource? found) => (expected, found) switch
    {
        (_, ImportSource.Mattermost) => $"{name} is not a Slack export, but Mattermost's. Use 'chatweb import mattermost'.",
        (_, ImportSource.Slack) => $"{name} is not a Mattermost export, but Slack's. Use 'chatweb import slack'.",
        (ImportSource.Slack, _) when isLoose => $"{name} is not a Slack export: it is neither a folder nor a whole zip file.",
        (ImportSource.Slack, _) => $"{name} is not a Slack export: it has none of {string.Join(", ", SlackLayout.ChatLists)}.",
        _ when isLoose => $"{name} is not a Mattermost export: it is no folder, no whole zip file, and no JSONL file of a bulk export.",
        _ => $"{name} is not a Mattermost export: it has no JSONL file of a bulk export.",
    };
}
