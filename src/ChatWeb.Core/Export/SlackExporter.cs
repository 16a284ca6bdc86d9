using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Export;

/// <param name="MissingFiles">The names of files that messages refer to but the store lacks.</param>
internal sealed record ExportReport(int Messages, List<string> MissingFiles);

/// <summary>Writes conversations as a zip in Slack's layout. What that layout cannot say goes under "chatweb" keys.</summary>
internal sealed partial class SlackExporter(Database database, MessageSql messageSql, IEnumerable<MessagePart> parts, Uploads uploads)
{
    public static async Task Entry(ZipArchive zip, string name, IEnumerable<object> records)
    {
        await using var stream = await zip.CreateEntry(name).OpenAsync();
        await JsonSerializer.SerializeAsync(stream, records, CompactJson.Options);
    }

    public async Task<ExportReport> Write(string path, ExportScope? only = null)
    {
        var scope = only ?? ExportScope.Everything;
        var report = await SnapshotZip.Write(database, path, (snapshot, zip) => Write(snapshot, zip, scope));
        var variant = scope.Chat is not null ? "Chat" : scope == ExportScope.Everything ? "" : "Dates";
        await database.Audit(new(AuditAction.Exported, null, Chat: scope.Chat, Variant: variant));
        return report;
    }

    private async Task<ExportReport> Write(Transaction snapshot, ZipArchive zip, ExportScope scope)
    {
        var ids = await WritePeople(snapshot, zip, scope);
        await PictureExporter.Write(snapshot, zip, ids);
        return await WriteChats(snapshot, zip, ids, scope);
    }

    /// <summary>An export of one chat holds only the people who appear in it.</summary>
    /// <returns>Each person's id in the export.</returns>
    private static async Task<Dictionary<PersonId, string>> WritePeople(Transaction snapshot, ZipArchive zip, ExportScope scope)
    {
        var people = await snapshot.List<ExportedPerson>($"""
            select id, {SlackId('U')}, username, name, is_bot, is_deactivated, is_guest, coalesce(email, imported_email) as email,
                title, case when status_until is null then status end as status, time_zone
            from people left join profiles on person_id = id where id not in (select person_id from merged_people)
                and (@onlyChat::bigint is null or id in (
                    select person_id from members where chat_id = @onlyChat
                    union select sender_id from messages m where {ExportScope.Sql}
                    union select person_id from named_people join messages m on m.id = message_id where {ExportScope.Sql}
                    union select person_id from reactions join messages m on m.id = message_id where {ExportScope.Sql}))
            order by id
            """, scope.Values);
        await Entry(zip, "users.json", people.Select(person => new
        {
            id = person.SlackId,
            name = person.Username,
            real_name = person.Name,
            deleted = person.IsDeactivated,
            is_bot = person.IsBot,
            is_restricted = person.IsGuest,
            tz = person.TimeZone,
            profile = new
            {
                display_name = person.Name,
                real_name = person.Name,
                email = person.Email,
                title = person.Title,
                status_text = person.Status,
            },
        }));
        return people.ToDictionary(person => person.Id, person => person.SlackId);
    }

    private async Task<ExportReport> WriteChats(Transaction snapshot, ZipArchive zip, Dictionary<PersonId, string> ids, ExportScope scope)
    {
        var lists = SlackLayout.ChatLists.ToDictionary(list => list, _ => new List<object>());
        var folders = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { SlackLayout.UploadsFolder.TrimEnd('/'), "__MACOSX" };
        var count = 0;
        var chats = await snapshot.List<ExportedChat>($"""
            select id, {SlackId('C')}, kind, name, topic, archived, created, has_managers, is_read_only, is_deleted,
                array(select person_id from members where chat_id = c.id and is_manager order by person_id) as managers
            from chats c where merged_into is null order by id
            """);
        var days = new MessageExporter(
            snapshot, zip, messageSql, parts, uploads, new(ids, chats.ToDictionary(chat => chat.Id, chat => chat.SlackId)));
        foreach (var chat in chats.Where(chat => !chat.IsDeleted && chat.Id == (scope.Chat ?? chat.Id)))
        {
            var members =
                (await snapshot.List<PersonId>("select person_id from members where chat_id = @Id order by person_id", new { chat.Id }))
                    .ConvertAll(id => ids[id]);
            var list = chat.Kind switch
            {
                ChatKind.Open => "channels.json",
                ChatKind.Private => "groups.json",
                _ => members.Count > 2 ? "mpims.json" : "dms.json",
            };
            var folder = chat.Kind == ChatKind.Direct ? chat.SlackId : NotForFolders().Replace(SlackLayout.NormalizePath(chat.Name), "-");
            while (!folders.Add(folder))
                folder += $"-{chat.Id}";

            lists[list].Add(new
            {
                id = chat.SlackId,
                name = folder,
                created = chat.Created.Time.ToUnixTimeSeconds(),
                is_archived = chat.Archived,
                members,
                topic = new { value = chat.Topic },
                chatweb = new
                {
                    name = chat.Name,
                    managers = chat.HasManagers ? chat.Managers.Select(id => ids[new(id)]) : null,
                    is_read_only = chat.IsReadOnly,
                },
            });
            count += await days.Write(chat.Id, folder, scope);
        }
        foreach (var (name, entries) in lists)
            await Entry(zip, name, entries);
        return new(count, days.MissingFiles);
    }

    /// <summary>SQL for the id that a row came with, or else one that no other installation makes.</summary>
    private static string SlackId(char letter) =>
        $"""
        case when source_id ~ '^[A-Z0-9]+$' then source_id
            else '{letter}' || (select upper(i.id) from this_installation i) || id end as slack_id
        """;

    [GeneratedRegex("""[/\\:*?"<>|]|^\.|\.$""")]
    private static partial Regex NotForFolders();

    private sealed record ExportedPerson(
        PersonId Id, string SlackId, string Username, string Name, bool IsBot, bool IsDeactivated, bool IsGuest, string? Email,
        string? Title, string? Status, string? TimeZone);

    private sealed record ExportedChat(
        ChatId Id, string SlackId, ChatKind Kind, string Name, string Topic, bool Archived, Stamp Created, bool HasManagers,
        bool IsReadOnly, bool IsDeleted, long[] Managers);
}
