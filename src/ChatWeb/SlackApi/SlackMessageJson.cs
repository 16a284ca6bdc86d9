using System.Text.Json.Nodes;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Reactions;
using ChatWeb.Core.Slack;

namespace ChatWeb.SlackApi;

/// <summary>Writes messages as Slack does.</summary>
internal sealed class SlackMessageJson(BotDirectory botDirectory, PublicUrl publicUrls)
{
    /// <param name="site">The site's URL, as the bot sees it.</param>
    public async Task<List<JsonObject>> Of(IReadOnlyList<Message> messages, string site)
    {
        var roots = messages.Any(message => message.ThreadId is not null) ? await botDirectory.RootsOf(messages) : [];
        var publicUrl = messages.Any(message => message.Files is not []) ? await publicUrls.Get() : "";
        return [.. messages.Select(message =>
            Shape(message, roots.TryGetValue(message.ThreadId?.Value ?? 0, out var root) ? new(root) : null, site, publicUrl))];
    }

    public async Task<JsonObject> Of(Message message, string site) => (await Of([message], site))[0];

    public async Task<JsonObject> Of(AttachedFile shared, string site) => Shape(shared, site, await publicUrls.Get());

    /// <param name="publicUrl">The site's URL, as people see it.</param>
    private static JsonObject Shape(AttachedFile shared, string site, string publicUrl)
    {
        var (file, message, download) = (shared.File, shared.Message, $"{site}/slack/files/{shared.Message.Id}/{shared.Position}");
        return CompactJson.Merge([], new
        {
            id = BotFiles.IdOf(file),
            name = file.Name,
            title = file.Title ?? file.Name,
            size = file.Size,
            mimetype = file.ImageType ?? file.MediaType ?? "application/octet-stream",
            filetype = Path.GetExtension(file.Name).TrimStart('.').ToLowerInvariant(),
            user = SlackIds.User(message.SenderId),
            created = message.Created.Time.ToUnixTimeSeconds(),
            url_private = download,
            url_private_download = download,
            permalink = $"{publicUrl}/files/{BotFiles.IdOf(file)}",
        });
    }

    private static JsonObject Shape(Message message, Stamp? root, string site, string publicUrl)
    {
        var (text, ts, user) = (message.ReadText(), SlackTime.Format(message.Created), SlackIds.User(message.SenderId));
        var resolve = text.ResolveMentions(message.Mentions);
        var source = new MrkdwnWriter(
            mention => resolve(mention) is { } person ? SlackIds.User(person.Id) : null,
            message.Groups.ToDictionary(link => link.Written, link => SlackIds.Channel(link.Target, ChatKind.Open)));
        return CompactJson.Merge([], new
        {
            type = "message",
            subtype = message switch
            {
                { Deleted: true } => "tombstone",
                { Placement: Placement.Both } => "thread_broadcast",
                { Files: not [] } => "file_share",
                _ => null,
            },
            ts,
            user,
            bot_id = message.FromBot ? SlackIds.Bot(message.SenderId) : null,
            text = message.Deleted ? Message.Tombstone.English : source.Of(text),
            thread_ts = root is { } first ? SlackTime.Format(first) : message.Thread is null ? null : ts,
            reply_count = message.Thread?.Replies,
            latest_reply = message.Thread is { } thread ? SlackTime.Format(thread.Last) : null,
            edited = message.Edited ? new { user, ts = SlackTime.Format(message.Changed) } : null,
            reactions = message.Reactions is [] ? null : message.Reactions.Select(reaction => new
            {
                name = Emoji.NameOf(reaction.Emoji),
                users = reaction.People.Select(SlackIds.User),
                count = reaction.People.Length,
            }),
            files = message.Files is [] ? null : message.Files.Select((_, position) => Shape(new(message, position), site, publicUrl)),
        });
    }
}
