using System.Text.Json;
using ChatWeb.Core.Localization;

namespace ChatWeb.Core.Import;

/// <summary>A report as the admins' page shows it. It is stored as phrases, so that each reader gets it in their language.</summary>
internal sealed record ImportSummary(
    int RecordsRead, int Imported, int Updated, int AlreadyPresent, Phrase[] Skipped, Phrase[] Added, Phrase[] LeftOut, Phrase[] Notes)
{
    public static ImportSummary Of(ImportReport report) => new(
        report.Records, report.Imported, report.Updated, report.AlreadyPresent,
        [.. report.Skips.OrderBy(each => each.Key.English).Select(each => SkippedLine(each.Value, each.Key))],
        [.. AddedBy(report).Where(line => line.Count > 0)],
        [.. report.Omissions.Select(each => each.Key.Counted(each.Value)).OrderByDescending(line => line.Count)],
        [.. NotesOf(report).Where(line => line.Count > 0)]);

    /// <returns>Null for the report of an import by version 1.1, which is text.</returns>
    public static ImportSummary? Parse(string report) => !report.StartsWith('{') ? null
        : report.StartsWith(EnglishSummary.JsonStart, StringComparison.Ordinal) ? EnglishSummary.Parse(report)
        : JsonSerializer.Deserialize<ImportSummary>(report);

    public static Phrase SkippedLine(int count, Phrase reason) => Phrase.Plural(count, "{0} skipped: {1}", "{0} skipped: {1}", reason);

    public string ToJson() => JsonSerializer.Serialize(this);

    private static Phrase[] AddedBy(ImportReport report) =>
    [
        Phrase.Plural(report.ChatsAdded, "{0} chat", "{0} chats"),
        Phrase.Plural(report.PeopleAdded, "{0} person or bot", "{0} people and bots"),
        Phrase.Plural(report.Teams, "{0} team", "{0} teams"),
        Phrase.Plural(report.Files, "{0} file", "{0} files"),
        Phrase.Plural(report.Reactions, "{0} reaction", "{0} reactions"),
        Phrase.Plural(report.Pictures, "{0} picture of a person", "{0} pictures of people"),
        Phrase.Plural(report.Emoji, "{0} custom emoji", "{0} custom emoji"),
    ];

    private static Phrase[] NotesOf(ImportReport report) =>
    [
        Phrase.Plural(
            report.TakenNames.Count,
            "{0} name was taken by an open group here, so the new group shows with a number: {1}",
            "{0} names were taken by open groups here, so each new group shows with a number: {1}",
            ImportReport.Listed(report.TakenNames)),
        Phrase.Plural(
            report.NumberedUsernames.Count,
            "{0} username got a number, since it was taken. Merge the two accounts if they are one person: {1}",
            "{0} usernames got a number, since they were taken. Merge any two accounts that are one person: {1}",
            ImportReport.Listed(report.NumberedUsernames)),
        Phrase.Plural(
            report.ClosedGroups.Count,
            "{0} group became private, as in the export. Whoever had joined it here stays: {1}",
            "{0} groups became private, as in the export. Whoever had joined them here stays: {1}",
            ImportReport.Listed(report.ClosedGroups)),
        Phrase.Plural(
            report.MergedTeams.Count,
            "{0} team shares this site, so everyone but guests can join its open groups: {1}",
            "{0} teams share one site here, so everyone but guests can join the open groups of each: {1}",
            ImportReport.Listed(report.MergedTeams)),
        Phrase.Plural(
            report.UnlistedChannels.Count,
            "{0} channel has no line of its own, so it is a private, archived group: {1}",
            "{0} channels have no line of their own, so each is a private, archived group: {1}",
            ImportReport.Listed(report.UnlistedChannels)),
        Phrase.Plural(
            report.UnlistedFolders.Count,
            "{0} folder is in no list, so it is a private, archived group of its authors: {1}",
            "{0} folders are in no list, so each is a private, archived group of its authors: {1}",
            ImportReport.Listed(report.UnlistedFolders)),
        Phrase.Plural(
            report.OtherFiles.Count,
            "{0} file that no message has was skipped: {1}",
            "{0} files that no message has were skipped: {1}",
            ImportReport.Listed(report.OtherFiles)),
    ];
}
