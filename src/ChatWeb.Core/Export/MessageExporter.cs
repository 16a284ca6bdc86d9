using System.IO.Compression;
using System.Text.Json.Nodes;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;

namespace ChatWeb.Core.Export;

/// <summary>Writes a chat's messages into an export, with a file for each day, and their uploads.</summary>
internal sealed class MessageExporter(
    Transaction snapshot, ZipArchive zip, MessageSql messageSql, IEnumerable<MessagePart> parts, Uploads uploads, ExportIds ids)
{
    /// <summary>The names of files that messages refer to but the store lacks.</summary>
    public List<string> MissingFiles { get; } = [];

    /// <param name="scope">It starts and ends between two days.</param>
    /// <returns>How many there were.</returns>
    public async Task<int> Write(ChatId chat, string folder, ExportScope scope)
    {
        const long Day = TimeSpan.MicrosecondsPerDay;
        var count = 0;
        var starts = await snapshot.List<Stamp>("""
            select distinct created / @Day * @Day as day from messages where chat_id = @chat and created >= @From and created < @Before
            order by day
            """, new { chat, Day, scope.From, scope.Before });
        foreach (var start in starts)
        {
            var messages = await snapshot.List<Message>(
                messageSql.Select("select * from messages where chat_id = @chat and created >= @start and created < @start + @Day"),
                new { chat, start, Day });
            // An imported reply may still wait for its parent.
            var above = (await snapshot.List<Above>("""
                select id, coalesce((select created from messages where id = m.reply_to), awaited_parent) as parent,
                    coalesce((select created from messages where id = m.thread_id), awaited_parent) as root
                from messages m where id = any(@ids)
                """, new { ids = messages.Select(message => message.Id).Numbers() })).ToDictionary(each => each.Id);
            await SlackExporter.Entry(zip, $"{folder}/{start.Time:yyyy-MM-dd}.json", messages.Select(each => Record(each, above[each.Id])));
            foreach (var file in messages.SelectMany(message => message.Files))
            {
                if (!await uploads.CopyTo(zip, SlackLayout.UploadPath(file.Key, file.Name), file.Key))
                    MissingFiles.Add(file.Name);
            }

            count += messages.Count;
        }
        return count;
    }

    private JsonObject Record(Message message, Above above)
    {
        var ts = SlackTime.Format(message.Created);
        var text = message.ReadText();
        var resolve = text.ResolveMentions(message.Mentions);
        var mrkdwn = new MrkdwnWriter(
            mention => resolve(mention) is { } person ? ids.People[person.Id] : null,
            message.Groups.ToDictionary(link => link.Written, link => ids.Chats[link.Target]));
        var record = CompactJson.Merge([], new
        {
            type = "message",
            subtype = message.Deleted ? "tombstone" : message.Placement == Placement.Both ? "thread_broadcast" : null,
            ts,
            user = ids.People[message.SenderId],
            text = message.Deleted ? Message.Tombstone.English : mrkdwn.Of(text),
            thread_ts = above.Root is { } root ? SlackTime.Format(root) : message.Replies > 0 ? ts : null,
            reply_count = message.Replies > 0 ? message.Replies : (long?)null,
            edited = message.Edited ? new { user = ids.People[message.SenderId], ts = SlackTime.Format(message.Changed) } : null,
            chatweb = new
            {
                content = message.Content,
                format = message.Format,
                mentions = message.Mentions is []
                    ? null
                    : message.Mentions.Select(one => new { user = ids.People[one.Id], @as = one.Username }),
                parent_ts = above.Parent is { } parent ? SlackTime.Format(parent) : null,
                placement = message.Placement,
                groups = message.Groups is []
                    ? null
                    : message.Groups.Select(link => new { chat = ids.Chats[link.Target], @as = link.Written }),
            },
        });
        return parts.Where(message.Parts.Has).Select(part => part.Export?.Invoke(message, ids)).OfType<object>()
            .Aggregate(record, CompactJson.Merge);
    }

    private sealed record Above(MessageId Id, Stamp? Parent, Stamp? Root);
}
