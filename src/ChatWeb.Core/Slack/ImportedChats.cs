using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Slack;

/// <param name="Folder">Where its day files are.</param>
internal sealed record SlackChannel(
    string SlackId, string Folder, string Name, ChatKind Kind, bool Archived, Stamp? Created, string[] Members, bool Listed = true)
{
    /// <summary>Only ChatWeb's own export names any. Null lets all members manage the group.</summary>
    public string[]? Managers { get; private init; }

    public bool IsReadOnly { get; private init; }

    public string Topic { get; private init; } = "";

    public static SlackChannel FromList(string list, LooseJson entry)
    {
        var id = entry["id"].Raw;
        string[] members = [.. entry["members"].Texts.Distinct()];
        var kind = list switch
        {
            _ when list is "dms.json" or "mpims.json" || entry["is_mpim"].IsTrue || entry["is_im"].IsTrue =>
                members.Length > 0 ? ChatKind.Direct : ChatKind.Private,
            "channels.json" when !entry["is_private"].IsTrue => ChatKind.Open,
            _ => ChatKind.Private,
        };
        var folder = list == "dms.json" ? id : entry["name"].Text ?? id;
        return new(
            id, ExportFiles.Tidy(folder), entry["chatweb"]["name"].Text ?? folder, kind, entry["is_archived"].IsTrue,
            SlackTime.Parse(entry["created"].Text), members)
        {
            Managers = kind != ChatKind.Direct && entry["chatweb"]["managers"].Exists ? [.. entry["chatweb"]["managers"].Texts] : null,
            IsReadOnly = entry["chatweb"]["is_read_only"].IsTrue,
            Topic = kind == ChatKind.Direct ? "" : TypedText.Shorten(entry["topic"]["value"].Raw, Limits.TopicCharacters - 1),
        };
    }

    /// <summary>Nothing says who could see this folder, so it gets the least visible kind.</summary>
    public static SlackChannel Unlisted(string folder) =>
        new($"folder {folder}", folder, folder, ChatKind.Private, Archived: true, null, [], Listed: false);
}

internal sealed class ImportedChats(Database database, ImportedPeople people, ImportReport report)
{
    public async Task<ChatId> Ensure(SlackChannel channel)
    {
        var members = new List<PersonId>();
        foreach (var member in channel.Members)
            members.Add(await people.Get(member));

        var values = new
        {
            channel.SlackId,
            channel.Topic,
            unlistedId = SlackChannel.Unlisted(channel.Folder).SlackId,
            kind = channel.Kind.ToString(),
            name = channel.Kind == ChatKind.Direct ? "" : TypedText.Shorten(channel.Name, Limits.NameCharacters),
            archived = channel.Archived && channel.Kind != ChatKind.Direct,
            key = channel.Kind == ChatKind.Direct ? Groups.DirectKey(members) : null,
            created = channel.Created?.Value,
            hasManagers = channel.Managers is not null,
            isReadOnly = channel is { Managers: not null, IsReadOnly: true },
        };
        return await database.Change(async transaction =>
        {
            const string Existing = """
                select id from chats where slack_id in (@SlackId, @unlistedId) or direct_key = @key
                order by slack_id = @SlackId desc nulls last
                """;
            var isNew = await transaction.Find<ChatId?>(Existing, values) is null;
            if (isNew)
            {
                report.ChatsAdded += await transaction.Run("""
                    insert into chats (kind, name, topic, archived, direct_key, slack_id, created, has_managers, is_read_only)
                    values (@kind, @name, @Topic, @archived, @key, @SlackId, least(@created, clock_stamp()), @hasManagers, @isReadOnly)
                    on conflict do nothing
                    """, values);
            }

            var chat = await transaction.Find<ChatId>(Existing, values);
            await ChatClock.Hold(transaction, chat, async clock =>
            {
                if (clock.Chat.Kind == ChatKind.Open && channel.Kind == ChatKind.Private)
                {
                    await transaction.Run("update chats set kind = 'Private' where id = @chat", new { chat });
                    clock.Describe();
                    await Installation.CountRevocation(transaction);
                }
                await AddOnce(transaction, clock, members);
                foreach (var manager in (isNew ? channel.Managers ?? [] : []).Select(people.Find).OfType<Named>())
                    await Managers.Mark(transaction, chat, manager.Id, isManager: true);
            });
            return chat;
        });
    }

    /// <summary>Gives a chat without a member list to the people who wrote in it.</summary>
    public Task AddAuthors(ChatId chat) => database.Change(transaction => ChatClock.Hold(transaction, chat, async clock =>
        await AddOnce(transaction, clock, await transaction.List<PersonId>(
            "select id from people where not is_bot and id in (select sender_id from messages where chat_id = @chat)", new { chat }))));

    private static async Task AddOnce(Transaction transaction, ChatClock clock, List<PersonId> members) =>
        await Members.Insert(transaction, clock, await transaction.List<PersonId>(
            """
            insert into imported_members select @Id, id from people where id = any(@ids) and not is_erased
            on conflict do nothing returning person_id
            """,
            new { clock.Chat.Id, ids = members.Numbers() }));
}
