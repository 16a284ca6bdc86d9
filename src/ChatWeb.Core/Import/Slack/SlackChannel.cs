using System.Text.RegularExpressions;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Import.Archives;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Slack;

/// <summary>A channel's entry in a list, and its days.</summary>
internal sealed partial record SlackChannel(
    string SlackId, string Folder, string Name, ChatKind Kind, bool Archived, LooseJson Entry = default)
{
    public string Workspace { get; init; } = "";

    public List<ArchiveFile> Days { get; init; } = [];

    /// <summary>Whether ChatWeb wrote it.</summary>
    private bool IsOwn => Entry["chatweb"].Exists;

    public SourceChat ToChat(SlackUsers users) => new(SlackId, Name, Kind, Archived)
    {
        IsListed = Entry.Exists,
        Members = Entry["members"].Exists ? [.. Entry["members"].Texts.Distinct().Select(id => new SourceMember(users.Of(id)))] : null,
        Managers = Managers(),
        Topic = TextOf("topic"),
        TopicAsOf = SlackTime.Parse(Entry["topic"]["last_set"].Text) ?? default,
        Purpose = TextOf("purpose"),
        Created = SlackTime.Parse(Entry["created"].Text),
        IsReadOnly = Entry["chatweb"]["is_read_only"].IsTrue,
        UnlistedId = Unlisted(Workspace, Folder).SlackId,
        // The workspace may have been imported by itself before. Another workspace can have the same folder name.
        PossibleMatch = (Unlisted("", Folder).SlackId, Stamps),
    };

    /// <summary>Every chat of an export, the least visible first, since a folder that two lists name goes to the first.</summary>
    public static async Task<List<SlackChannel>> In(SlackArchive files, ImportReport report)
    {
        List<SlackChannel> all = [];
        foreach (var workspace in files.Workspaces)
        {
            var days = files.Days(workspace);
            List<SlackChannel> listed = [];
            foreach (var list in SlackLayout.ChatLists)
                listed.AddRange(Identified(await files.List(workspace + list), report).Select(entry => FromList(list, entry)));
            var unlisted = days.Select(folder => folder.Key).Except(listed.Select(channel => channel.Folder)).ToList();
            foreach (var folder in await FileConversationsAmong(unlisted, files, workspace))
            {
                unlisted.Remove(folder);
                report.LeaveOut(SlackOmissions.FileConversations);
                await foreach (var _ in days[folder].ToAsyncEnumerable().SelectMany(day => day.ReadableRecords()))
                    report.Skip(SkipReasons.CanvasComment);
            }
            var prefix = files.Workspaces is [_] ? "" : workspace;
            report.UnlistedFolders.AddRange(unlisted.Select(folder => prefix + folder));
            HashSet<string> claimed = [];
            all.AddRange(listed.OrderBy(channel => channel.Kind == ChatKind.Open)
                .Concat(unlisted.Select(folder => Unlisted(prefix, folder)))
                .Select(each => each with { Workspace = prefix, Days = claimed.Add(each.Folder) ? [.. days[each.Folder]] : [] }));
        }
        return WithOwnNames(all);
    }

    public static IEnumerable<LooseJson> Identified(List<LooseJson> entries, ImportReport report)
    {
        report.LeaveOut(SlackOmissions.Unidentified, entries.Count(entry => entry["id"].Text is null));
        return entries.Where(entry => entry["id"].Text is not null);
    }

    /// <summary>The export does not say who could see this folder, so it becomes private.</summary>
    private static SlackChannel Unlisted(string workspace, string folder) =>
        new($"folder {workspace}{folder}", folder, folder, ChatKind.Private, Archived: true);

    private static async Task<List<string>> FileConversationsAmong(List<string> folders, SlackArchive files, string workspace)
    {
        var listed = (await files.List(workspace + SlackLayout.FileConversations))
            .SelectMany(entry => new[] { SlackLayout.NormalizePath(entry["name"].Raw), entry["id"].Raw }).ToHashSet();
        return folders.FindAll(folder => listed.Contains(folder) || FileConversation().IsMatch(folder));
    }

    private static SlackChannel FromList(string list, LooseJson entry)
    {
        var kind = list switch
        {
            _ when list is "dms.json" or "mpims.json" || entry["is_mpim"].IsTrue || entry["is_im"].IsTrue =>
                entry["members"].Texts.Any() ? ChatKind.Direct : ChatKind.Private,
            "channels.json" when !entry["is_private"].IsTrue => ChatKind.Open,
            _ => ChatKind.Private,
        };
        var folder = list == "dms.json" ? entry["id"].Raw : entry["name"].Text ?? entry["id"].Raw;
        return new(
            entry["id"].Raw, SlackLayout.NormalizePath(folder), entry["chatweb"]["name"].Text ?? folder, kind, entry["is_archived"].IsTrue,
            entry);
    }

    /// <summary>Each workspace has its #general. Those after the first are told apart by their workspace's folder.</summary>
    private static List<SlackChannel> WithOwnNames(List<SlackChannel> all)
    {
        var firsts = all.DistinctBy(channel => channel.Name).ToDictionary(channel => channel.Name);
        return all.ConvertAll(each => firsts[each.Name] is var first && first.SlackId != each.SlackId && first.Workspace != each.Workspace
            ? each with { Name = $"{each.Name} ({Path.GetFileName(each.Workspace.TrimEnd('/'))})" }
            : each);
    }

    private SourceManagers? Managers() => IsOwn
        ? Entry["chatweb"]["managers"] is { Exists: true } listed ? new([.. listed.Texts], IfNoneMay: null) : null
        : Entry["creator"].Exists ? new([Entry["creator"].Raw], SlackOmissions.Creators) : null;

    /// <summary>What the entry has under "topic" or "purpose", in one line.</summary>
    private string TextOf(string key) => UserInput.OneLine(
        (IsOwn ? Entry[key]["value"].Raw : new MrkdwnConverter(SlackConversion.Standalone()).Label(Entry[key]["value"])) ?? "");

    private Task<List<Stamp>> Stamps() => Days.ToAsyncEnumerable().SelectMany(day => day.ReadableRecords())
        .Select(record => SlackTime.Parse(record["ts"].Text) ?? default).ToListAsync().AsTask();

    // As in "FC:F123:Reading list". Unzipping may have replaced the colons, which Windows does not allow.
    [GeneratedRegex("^FC([^A-Za-z0-9])F[A-Z0-9]+\\1")]
    private static partial Regex FileConversation();
}
