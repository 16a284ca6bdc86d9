using System.Text.Json;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import;

/// <summary>A report as the admins' page shows it. It is stored as numbers and nouns, so that each number gets its form.</summary>
internal sealed record ImportSummary(
    ImportSummary.Counted Records, int Imported, int Updated, int AlreadyPresent, IDictionary<string, int> Skipped,
    List<ImportSummary.Counted> Added, List<ImportSummary.Counted> LeftOut, List<ImportSummary.Note> Notes)
{
    public static ImportSummary Of(ImportReport report) => new(
        new(report.Records, new("record was read", "records were read")),
        report.Imported, report.Updated, report.AlreadyPresent, report.Skipped,
        [.. AddedBy(report).Where(each => each.Count > 0)],
        [.. report.Omissions.Select(each => new Counted(each.Value, each.Key)).OrderByDescending(each => each.Count)],
        [.. NotesOf(report).Where(note => note.Count > 0)]);

    /// <returns>Null for the report of an import by version 1.1, which is text.</returns>
    public static ImportSummary? Parse(string report) => report.StartsWith('{') ? JsonSerializer.Deserialize<ImportSummary>(report) : null;

    public string ToJson() => JsonSerializer.Serialize(this);

    private static Counted[] AddedBy(ImportReport report) =>
    [
        new(report.ChatsAdded, new("chat", "chats")),
        new(report.PeopleAdded, new("person or bot", "people and bots")),
        new(report.Teams, new("team", "teams")),
        new(report.Files, new("file", "files")),
        new(report.Reactions, new("reaction", "reactions")),
        new(report.Pictures, new("picture of a person", "pictures of people")),
        new(report.Emoji, new("custom emoji", "custom emoji")),
    ];

    private static Note[] NotesOf(ImportReport report) =>
    [
        Note.Of(report.TakenNames, new(
            "name was taken by an open group here, so the new group shows with a number",
            "names were taken by open groups here, so each new group shows with a number")),
        Note.Of(report.NumberedUsernames, new(
            "username got a number, since it was taken. Merge the two accounts if they are one person",
            "usernames got a number, since they were taken. Merge any two accounts that are one person")),
        Note.Of(report.ClosedGroups, new(
            "group became private, as in the export. Whoever had joined it here stays",
            "groups became private, as in the export. Whoever had joined them here stays")),
        Note.Of(report.MergedTeams, new(
            "team shares this site, so everyone but guests can join its open groups",
            "teams share one site here, so everyone but guests can join the open groups of each")),
        Note.Of(report.UnlistedChannels, new(
            "channel has no line of its own, so it is a private, archived group",
            "channels have no line of their own, so each is a private, archived group")),
        Note.Of(report.UnlistedFolders, new(
            "folder is in no list, so it is a private, archived group of its authors",
            "folders are in no list, so each is a private, archived group of its authors")),
        Note.Of(report.OtherFiles, new("file that no message has was skipped", "files that no message has were skipped")),
    ];

    public sealed record Counted(int Count, Noun What);

    public sealed record Note(int Count, Noun What, string Names)
    {
        public static Note Of(List<string> names, Noun what) => new(names.Count, what, ImportReport.Named(names));
    }
}
