using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Slack;

/// <summary>The chats of an export, by Slack id.</summary>
internal sealed class ChatImporter(Database database, PeopleImporter people, ImportOptions options, ImportReport report)
{
    private readonly Dictionary<string, (ChatId Id, ChatKind Kind, string Name)> known = [];
    private readonly MemberImporter memberships = new(database, report);

    public ChatId? Find(string slackId) => known.TryGetValue(slackId, out var chat) ? chat.Id : null;

    public NamedChannel? Seen(string slackId, ChatId from) =>
        known.TryGetValue(slackId, out var chat) ? NamedChannel.AsSeenFrom(chat.Id, chat.Kind, chat.Name, from) : null;

    /// <returns>Null for a group that was deleted here.</returns>
    public async Task<ChatId?> Ensure(SlackChannel channel)
    {
        var members = new List<PersonId>();
        foreach (var member in channel.Members)
            members.Add(await people.Get(member));
        var key = channel.Kind == ChatKind.Direct ? ChatCreator.DirectKey(members) : null;
        var name = channel.Kind == ChatKind.Direct ? "" : UserInput.Shorten(channel.Name, Limits.MaxNameLength);
        var (before, topic, managers) = (await FindExisting(channel, key), TopicOf(channel), ManagersOf(channel, members));
        if (before is { IsDeleted: true })
        {
            report.LeaveOut("groups that were deleted here, with their messages");
            return null;
        }
        if (!known.ContainsKey(channel.SlackId))
            await Count(channel, before, name, topic, managers, members);

        var chat = before?.Id ?? Find(channel.SlackId) ?? new(-1 - known.Count);
        if (before is not null)
            members = await memberships.Addable(chat, channel.Kind == ChatKind.Open, members.Except(people.Erased));
        if (!options.IsDryRun)
        {
            if (before is null)
            {
                await Insert(channel, name, key, hasManagers: managers is not null);
                chat = (await FindExisting(channel, key))!.Id;
            }
            await ChatClock.Change(database, chat, async (transaction, clock) =>
            {
                await Describe(transaction, clock, channel, topic);
                await MemberImporter.AddOnce(transaction, clock, members);
                await AddManagers(transaction, clock, before is null ? managers : null);
            });
        }
        known[channel.SlackId] = (chat, before is { Kind: not ChatKind.Open } ? before.Kind : channel.Kind, before?.Name ?? name);
        return chat;
    }

    /// <summary>For a chat without a member list: adds everyone who wrote in it.</summary>
    public async Task AddAuthors(ChatId chat)
    {
        var authors = await memberships.Addable(chat, isOpenInExport: false, await database.List<PersonId>("""
            select id from people where not is_bot and not is_erased and id in (select sender_id from messages where chat_id = @chat)
            """, new { chat }));
        if (!options.IsDryRun)
            await ChatClock.Change(database, chat, (transaction, clock) => MemberImporter.AddOnce(transaction, clock, authors));
    }

    /// <summary>Whether someone who joins with the import is to be added to this chat.</summary>
    public async Task<bool> MayJoin(ChatId chat, SlackChannel channel, PersonId joiner) =>
        channel.Kind == ChatKind.Open && await memberships.Addable(chat, isOpenInExport: true, [joiner]) is [_];

    private static string TopicOf(SlackChannel channel) => channel.Kind == ChatKind.Direct
        ? ""
        : UserInput.Shorten(channel.TextOf("topic") is [_, ..] topic ? topic : channel.TextOf("purpose"), Limits.MaxTopicLength - 1);

    /// <returns>Null lets all members manage the group.</returns>
    private List<PersonId>? ManagersOf(SlackChannel channel, List<PersonId> members)
    {
        if (channel.Kind == ChatKind.Direct)
            return null;
        if (channel.IsOwn)
        {
            var listed = channel.Entry["chatweb"]["managers"];
            return listed.Exists ? [.. listed.Texts.Select(people.Find).OfType<NamedPerson>().Select(person => person.Id)] : null;
        }
        return people.AsManager(channel.Entry["creator"].Raw) is { } creator && members.Contains(creator) ? [creator] : null;
    }

    private async Task Count(
        SlackChannel channel, ExistingChat? before, string name, string topic, List<PersonId>? managers, List<PersonId> members)
    {
        report.ChatsAdded += before is null ? 1 : 0;
        report.LeaveOutIf(channel.Kind == ChatKind.Direct && channel.TextOf("topic") != "", "topics of direct chats");
        if (channel.Kind == ChatKind.Direct)
            return;
        report.LeaveOutIf(channel.TextOf("purpose") is [_, ..] purpose && purpose != topic, "purposes of groups that also have a topic");
        report.LeaveOutIf(channel.TextOf("topic") is [_, ..] whole && whole != topic, "ends of long topics");
        report.LeaveOutIf(before is { HasOwnTopic: true } && before.Topic != topic, "topics of groups whose topic was changed here");
        report.LeaveOutIf(
            before is not null && (before.Name, before.Archived) != (name, channel.Archived), "names or archiving that differ here");
        report.LeaveOutIf(
            channel.Entry["creator"].Exists && (before is null ? managers is null : !before.HasManagers),
            "creators of groups that all members manage");
        if (before is null || !channel.Entry["members"].Exists)
            return;
        report.LeaveOut("departures of members whom an earlier import added", await database.Find<int>(
            """
            select count(*)::int from imported_members join members using (chat_id, person_id)
            where chat_id = @Id and person_id <> all(@ids)
            """,
            new { before.Id, ids = members.Numbers() }));
    }

    private async Task<ExistingChat?> FindExisting(SlackChannel channel, string? key)
    {
        const string Select = """
            select id, kind, name, archived, has_managers, topic, topic <> coalesce(imported_topic, '') as has_own_topic, is_deleted
            from chats c
            """;
        var values = new
        {
            channel.SlackId,
            key,
            unlisted = SlackChannel.Unlisted(channel.Workspace, channel.Folder).SlackId,
            alone = SlackChannel.Unlisted("", channel.Folder).SlackId,
        };
        var found = await database.Find<ExistingChat>(
            $"{Select} where slack_id in (@SlackId, @unlisted) or direct_key = @key order by slack_id = @SlackId desc nulls last", values);
        // The workspace may have been imported by itself before. Another workspace can have the same folder name, so compare messages.
        return found is null && await database.Find<ExistingChat>($"{Select} where slack_id = @alone", values) is { } namesake
            && (await ExistingMessage.In(database, namesake.Id, await channel.Stamps())).Count > 0
                ? namesake
                : found;
    }

    private Task Insert(SlackChannel channel, string name, string? key, bool hasManagers) => database.InTransaction(async transaction =>
    {
        var added = await transaction.Find<ChatId?>("""
            insert into chats (kind, name, archived, direct_key, slack_id, created, has_managers, is_read_only)
            values (@kind, @name, @archived, @key, @SlackId, least(@created, clock_stamp()), @hasManagers, @isReadOnly)
            on conflict do nothing returning id
            """, new
        {
            channel.SlackId,
            kind = channel.Kind.ToString(),
            name,
            archived = channel.Archived && channel.Kind != ChatKind.Direct,
            key,
            created = SlackTime.Parse(channel.Entry["created"].Text)?.Value,
            hasManagers,
            isReadOnly = hasManagers && channel.Entry["chatweb"]["is_read_only"].IsTrue,
        });
        if (added is { } chat && channel.Kind == ChatKind.Open)
            await OpenGroupNames.Claim(transaction, chat, mustBeFree: false);
    });

    private static async Task Describe(Transaction transaction, ChatClock clock, SlackChannel channel, string topic)
    {
        const string SetTopic = """
            update chats set topic = @topic, imported_topic = @topic, imported_as_of = @asOf
            where id = @Id and topic = coalesce(imported_topic, '') and @topic not in (topic, '') and imported_as_of <= @asOf
            """;
        var asOf = SlackTime.Parse(channel.Entry["topic"]["last_set"].Text) ?? default;
        if (await transaction.Run(SetTopic, new { clock.Chat.Id, topic, asOf }) > 0)
            clock.MarkDetailsChanged();
        if (clock.Chat.Kind != ChatKind.Open || channel.Kind != ChatKind.Private)
            return;
        await transaction.Run("update chats set kind = 'Private' where id = @Id", new { clock.Chat.Id });
        clock.MarkDetailsChanged();
        await Installation.BumpRevocations(transaction);
    }

    /// <summary>The creator may never sign in to ChatWeb, so the person given by --join also becomes a manager.</summary>
    private async Task AddManagers(Transaction transaction, ChatClock clock, List<PersonId>? managers)
    {
        if (managers is not null && options.Join is { IsGuest: false } joiner && clock.Chat.Kind == ChatKind.Open)
        {
            await Members.Insert(transaction, clock, [joiner.Id]);
            managers = [.. managers, joiner.Id];
        }
        foreach (var manager in managers ?? [])
            await Managers.SetManager(transaction, clock.Chat.Id, manager, isManager: true);
    }

    private sealed record ExistingChat(
        ChatId Id, ChatKind Kind, string Name, bool Archived, bool HasManagers, string Topic, bool HasOwnTopic, bool IsDeleted);
}
