using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Writing;

/// <summary>The chats of an export, by source id.</summary>
internal sealed class ChatImporter(Database database, PeopleImporter people, ImportOptions options, ImportReport report)
{
    private readonly Dictionary<string, (ChatId Id, ChatKind Kind, string Name)> known = [];
    private readonly MemberImporter memberships = new(database, report);
    private HashSet<string> openNames = [];

    public ChatId? Find(string sourceId) => known.TryGetValue(sourceId, out var chat) ? chat.Id : null;

    public NamedChannel? Seen(string sourceId, ChatId from) =>
        known.TryGetValue(sourceId, out var chat) ? NamedChannel.AsSeenFrom(chat.Id, chat.Kind, chat.Name, from) : null;

    /// <returns>Each chat but those that were deleted here, with all that the export says of it.</returns>
    public async Task<List<(ChatId Chat, List<SourceChat> Parts)>> Add(IEnumerable<SourceChat> sources, CancellationToken cancel)
    {
        openNames = [.. (await database.List<string>("select name from chats where kind = 'Open'")).Select(TextFolding.Fold)];
        var made = new List<(ChatId Chat, SourceChat Source)>();
        foreach (var source in sources)
        {
            cancel.ThrowIfCancellationRequested();
            if (await Ensure(source) is { } chat)
                made.Add((chat, source));
        }
        return [.. made.GroupBy(each => each.Chat, each => each.Source, (chat, parts) => (chat, parts.ToList()))];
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
    public async Task<bool> MayJoin(ChatId chat, SourceChat source, PersonId joiner) =>
        source.Kind == ChatKind.Open && await memberships.Addable(chat, isOpenInExport: true, [joiner]) is [_];

    private static string TopicOf(SourceChat source) => source.Kind == ChatKind.Direct
        ? ""
        : UserInput.Shorten(source.Topic == "" ? source.Purpose : source.Topic, Limits.MaxTopicLength - 1);

    private async Task<ChatId?> Ensure(SourceChat source)
    {
        var states = new Dictionary<PersonId, SourceMember>();
        foreach (var member in source.Members ?? [])
            states.TryAdd(await people.Get(member.Person), member);
        List<PersonId> members = [.. states.Keys];

        var key = source.Kind == ChatKind.Direct ? ChatCreator.DirectKey(members) : null;
        var name = source.Kind == ChatKind.Direct ? "" : UserInput.Shorten(source.Name, Limits.MaxNameLength);
        var (before, topic, managers) = (await ExistingChat.Find(database, source, key), TopicOf(source), ManagersOf(source, members));
        if (before is { IsDeleted: true })
        {
            report.LeaveOut(Omissions.DeletedGroups);
            return null;
        }
        if (!known.ContainsKey(source.Id))
            await Count(source, before, name, topic, managers, members);

        var chat = before?.Id ?? Find(source.Id) ?? new(-1 - known.Count);
        if (before is not null)
            members = await memberships.Addable(chat, source.Kind == ChatKind.Open, members.Except(people.Erased));
        if (!options.IsDryRun)
        {
            if (before is null)
            {
                await Insert(source, name, key, hasManagers: managers is not null);
                chat = (await ExistingChat.Find(database, source, key))!.Id;
            }
            await ChatClock.Change(database, chat, async (transaction, clock) =>
            {
                await Describe(transaction, clock, source, topic);
                var added = await MemberImporter.AddOnce(transaction, clock, members);
                await MemberImporter.GiveStates(transaction, chat, states, added);
                if (before is null && key is not null)
                    await HideWhileEmpty(transaction, chat);
                await AddManagers(transaction, clock, before is null ? managers : null);
            });
        }
        known[source.Id] = (chat, before is { Kind: not ChatKind.Open } ? before.Kind : source.Kind, before?.Name ?? name);
        return chat;
    }

    /// <returns>Null lets all members manage the group.</returns>
    private List<PersonId>? ManagersOf(SourceChat source, List<PersonId> members) => source switch
    {
        { Kind: ChatKind.Direct } or { Managers: null } => null,
        { Managers: { IfNoneMay: null, People: var exact } } =>
            [.. exact.Select(people.Find).OfType<NamedPerson>().Select(each => each.Id)],
        _ => source.Managers.People.Select(people.AsManager).OfType<PersonId>().Intersect(members).ToList() is [_, ..] able ? able : null,
    };

    private async Task Count(
        SourceChat source, ExistingChat? before, string name, string topic, List<PersonId>? managers, List<PersonId> members)
    {
        report.ChatsAdded += before is null ? 1 : 0;
        report.LeaveOutIf(source.Kind == ChatKind.Direct && source.Topic != "", Omissions.DirectTopics);
        if (source.Kind == ChatKind.Direct)
            return;
        if (before is null && source.Kind == ChatKind.Open && !openNames.Add(TextFolding.Fold(name)))
            report.TakenNames.Add(name);
        if (before is { Kind: ChatKind.Open } && source.Kind == ChatKind.Private)
            report.ClosedGroups.Add(before.Name);
        report.LeaveOutIf(source.Purpose != "" && source.Purpose != topic, Omissions.Purposes);
        report.LeaveOutIf(source.Topic != "" && source.Topic != topic, Omissions.TopicEnds);
        report.LeaveOutIf(before is { HasOwnTopic: true } && before.Topic != topic, Omissions.ChangedTopics);
        report.LeaveOutIf(before is not null && (before.Name, before.Archived) != (name, source.IsArchived), Omissions.ChangedGroups);
        if (source.Managers is { IfNoneMay: { } omission })
            report.LeaveOutIf(before is null ? managers is null : !before.HasManagers, omission);
        if (before is null || source.Members is null)
            return;
        report.LeaveOut(Omissions.Departures, await database.Find<int>(
            """
            select count(*)::int from imported_members join members using (chat_id, person_id)
            where chat_id = @Id and person_id <> all(@ids)
            """,
            new { before.Id, ids = members.Numbers() }));
    }

    private Task Insert(SourceChat source, string name, string? key, bool hasManagers) => database.InTransaction(async transaction =>
    {
        var added = await transaction.Find<ChatId?>("""
            insert into chats (kind, name, archived, direct_key, source_id, created, has_managers, is_read_only)
            values (@kind, @name, @archived, @key, @Id, least(@created, clock_stamp()), @hasManagers, @isReadOnly)
            on conflict do nothing returning id
            """, new
        {
            source.Id,
            kind = source.Kind.ToString(),
            name,
            archived = source.IsArchived && source.Kind != ChatKind.Direct,
            key,
            created = source.Created?.Value,
            hasManagers,
            isReadOnly = hasManagers && source.IsReadOnly,
        });
        if (added is { } chat && source.Kind == ChatKind.Open)
            await OpenGroupNames.Claim(transaction, chat, mustBeFree: false);
    });

    private static async Task Describe(Transaction transaction, ChatClock clock, SourceChat source, string topic)
    {
        const string SetTopic = """
            update chats set topic = @topic, imported_topic = @topic, imported_as_of = @asOf
            where id = @Id and topic = coalesce(imported_topic, '') and @topic not in (topic, '') and imported_as_of <= @asOf
            """;
        if (await transaction.Run(SetTopic, new { clock.Chat.Id, topic, asOf = source.TopicAsOf }) > 0)
            clock.MarkDetailsChanged();
        if (clock.Chat.Kind != ChatKind.Open || source.Kind != ChatKind.Private)
            return;
        await transaction.Run("update chats set kind = 'Private' where id = @Id", new { clock.Chat.Id });
        clock.MarkDetailsChanged();
        await Installation.BumpRevocations(transaction);
    }

    // A source makes a direct chat as soon as someone opens it. Without messages it would lead the chat list, as the newest.
    private static Task<int> HideWhileEmpty(Transaction transaction, ChatId chat) =>
        transaction.Run("update members set hidden = 0 where chat_id = @chat and not is_favourite", new { chat });

    /// <summary>Its managers may never sign in to ChatWeb, so the person given by --join also becomes a manager.</summary>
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
}
