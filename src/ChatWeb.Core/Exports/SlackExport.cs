using System.IO.Compression;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Files;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Exports;

/// <summary>Writes every conversation as a zip in Slack's layout. What that layout cannot say goes under "chatweb" keys.</summary>
internal sealed partial class SlackExport(Database database, Uploads uploads)
{
    public const string UploadsFolder = "__uploads/";

    public static string UploadPath(string id, string name) => $"{UploadsFolder}{id}/{name}";

    /// <returns>How many messages were written.</returns>
    public async Task<int> Write(string path)
    {
        var count = await Snapshot.WriteZip(database, path, Write);
        await database.Record(new(Deed.Exported, null));
        return count;
    }

    private async Task<int> Write(Transaction snapshot, ZipArchive zip)
    {
        var people = await snapshot.List<ExportedPerson>($"""
            select id, {SlackId('U')}, username, name, is_bot, is_deactivated, is_guest, coalesce(email, imported_email) as email,
                title, case when status_until is null then status end as status, time_zone
            from people left join profiles on person_id = id order by id
            """);
        var ids = people.ToDictionary(person => person.Id, person => person.SlackId);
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
        await TeamPictures.Write(snapshot, zip, ids);

        var lists = ExportFiles.Lists.ToDictionary(list => list, _ => new List<object>());
        var folders = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { UploadsFolder.TrimEnd('/'), "__MACOSX" };
        var count = 0;
        var chats = await snapshot.List<ExportedChat>($"""
            select id, {SlackId('C')}, kind, name, topic, archived, created, has_managers, is_read_only,
                array(select person_id from members where chat_id = c.id and is_manager order by 1) as managers
            from chats c order by id
            """);
        var chatIds = chats.ToDictionary(chat => chat.Id, chat => chat.SlackId);
        foreach (var chat in chats)
        {
            var members = (await snapshot.List<PersonId>("select person_id from members where chat_id = @Id order by 1", new { chat.Id }))
                .ConvertAll(id => ids[id]);
            var list = chat.Kind switch
            {
                ChatKind.Open => "channels.json",
                ChatKind.Private => "groups.json",
                _ => members.Count > 2 ? "mpims.json" : "dms.json",
            };
            var folder = chat.Kind == ChatKind.Direct ? chat.SlackId : NotForFolders().Replace(ExportFiles.Tidy(chat.Name), "-");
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
            count += await WriteDays(snapshot, zip, chat.Id, folder, ids, chatIds);
        }
        foreach (var (name, entries) in lists)
            await Entry(zip, name, entries);
        return count;
    }

    private async Task<int> WriteDays(
        Transaction snapshot, ZipArchive zip, ChatId chat, string folder, Dictionary<PersonId, string> ids,
        Dictionary<ChatId, string> chatIds)
    {
        const long Day = TimeSpan.MicrosecondsPerDay;
        var count = 0;
        var starts = await snapshot.List<Stamp>(
            "select distinct created / @Day * @Day from messages where chat_id = @chat order by 1", new { chat, Day });
        foreach (var start in starts)
        {
            var messages = await snapshot.List<Message>(
                Message.Select("select * from messages where chat_id = @chat and created >= @start and created < @start + @Day"),
                new { chat, start, Day });
            // An imported reply may still wait for its parent.
            var above = (await snapshot.List<Above>("""
                select id, coalesce((select created from messages where id = m.reply_to), awaited_parent) as parent,
                    coalesce((select created from messages where id = m.thread_id), awaited_parent) as root
                from messages m where id = any(@ids)
                """, new { ids = messages.Select(message => message.Id).Numbers() })).ToDictionary(each => each.Id);
            await Entry(zip, $"{folder}/{start.Time:yyyy-MM-dd}.json", messages.Select(each => Record(each, above[each.Id], ids, chatIds)));
            foreach (var file in messages.SelectMany(message => message.Files))
                await uploads.CopyTo(zip, UploadPath(file.Key, file.Name), file.Key);

            count += messages.Count;
        }
        return count;
    }

    private static object Record(Message message, Above above, Dictionary<PersonId, string> ids, Dictionary<ChatId, string> chatIds)
    {
        var ts = SlackTime.Format(message.Created);
        var text = message.ReadText();
        var whom = text.Among(message.Mentions);
        var mrkdwn = new MrkdwnSource(
            mention => whom(mention) is { } person ? ids[person.Id] : null,
            message.Groups.ToDictionary(link => link.Written, link => chatIds[link.Target]));
        return new
        {
            type = "message",
            subtype = message.Deleted ? "tombstone" : message.Placement == Placement.Both ? "thread_broadcast" : null,
            ts,
            user = ids[message.SenderId],
            text = message.Deleted ? Message.Tombstone : mrkdwn.Of(text),
            thread_ts = above.Root is { } root ? SlackTime.Format(root) : message.Replies > 0 ? ts : null,
            reply_count = message.Replies > 0 ? message.Replies : (long?)null,
            edited = message.Edited ? new { user = ids[message.SenderId], ts = SlackTime.Format(message.Changed) } : null,
            reactions = message.Reactions.Length == 0 ? null : message.Reactions.Select(reaction => new
            {
                name = Emoji.NameOf(reaction.Emoji),
                users = reaction.People.Select(person => ids[person]),
                count = reaction.People.Length,
            }),
            files = message.Files is [] ? null : message.Files.Select(file => new { id = file.Key, name = file.Name, size = file.Size }),
            pinned_to = message.IsPinned ? new[] { chatIds[message.ChatId] } : null,
            chatweb = new
            {
                content = message.Content,
                format = message.Format,
                mentions = message.Mentions is [] ? null : message.Mentions.Select(one => new { user = ids[one.Id], @as = one.Username }),
                parent_ts = above.Parent is { } parent ? SlackTime.Format(parent) : null,
                placement = message.Placement,
                groups = message.Groups is []
                    ? null
                    : message.Groups.Select(link => new { chat = chatIds[link.Target], @as = link.Written }),
            },
        };
    }

    private static async Task Entry(ZipArchive zip, string name, IEnumerable<object> records)
    {
        await using var stream = await zip.CreateEntry(name).OpenAsync();
        await JsonSerializer.SerializeAsync(stream, records, LeanJson.Options);
    }

    /// <summary>SQL for the id that a row came with, or else one that no other installation makes.</summary>
    private static string SlackId(char letter) =>
        $"""
        case when slack_id ~ '^[A-Z0-9]+$' then slack_id
            else '{letter}' || (select upper(i.id) from this_installation i) || id end as slack_id
        """;

    [GeneratedRegex("""[/\\:*?"<>|]|^\.|\.$""")]
    private static partial Regex NotForFolders();

    private sealed record Above(MessageId Id, Stamp? Parent, Stamp? Root);

    private sealed record ExportedPerson(
        PersonId Id, string SlackId, string Username, string Name, bool IsBot, bool IsDeactivated, bool IsGuest, string? Email,
        string? Title, string? Status, string? TimeZone);

    private sealed record ExportedChat(
        ChatId Id, string SlackId, ChatKind Kind, string Name, string Topic, bool Archived, Stamp Created, bool HasManagers,
        bool IsReadOnly, long[] Managers);
}
