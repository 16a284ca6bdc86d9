using ChatWeb.Core.Inbox;
using ChatWeb.Core.Merging;
using ChatWeb.Core.Moderation;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Sharing;

namespace ChatWeb.BrowserTests.Simulation;

/// <summary>A new reader's chats, and what the others do in them. The reader follows every thread.</summary>
internal sealed class Team(Node node, Person reader, Person manager, Person visitor)
{
    private readonly List<Message> alive = [];
    private readonly List<Message> roots = [];
    private int count, sections;

    public Person Reader => reader;

    /// <summary>An open group with a long history, a private one, and a direct chat.</summary>
    public ChatId[] Chats { get; private set; }

    /// <summary>For each message that is new to the reader, the stamp of the state that they must see.</summary>
    public Dictionary<long, long> MustSee { get; } = [];

    public static async Task<Team> Start(Node node)
    {
        var suffix = $"{Guid.NewGuid():N}"[..8];
        var people = await Task.WhenAll(new[] { "reader", "manager", "visitor" }.Select(name => node.AddPerson(name + suffix, name)));
        var (team, chatCreator) = (new Team(node, people[0], people[1], people[2]), node.Get<ChatCreator>());
        team.Chats =
        [
            await chatCreator.CreateGroup(people[1], ChatKind.Open, $"Open {suffix}", [people[0]], hasManagers: true),
            await chatCreator.CreateGroup(people[1], ChatKind.Private, $"Private {suffix}", [people[0]], hasManagers: true),
            await chatCreator.GetOrCreateDirect(people[1], [people[0]]),
        ];
        foreach (var (chat, size) in team.Chats.Zip([130, 20, 3]))
        {
            await team.SendMany(chat, size);
            await team.SendMany(chat, 2, await team.Thread(chat, 0));
        }
        await node.Get<ChatListPreferences>().ReadAll(people[0].Id);
        team.MustSee.Clear();
        return team;
    }

    /// <summary>Any message of a chat, in a thread or not.</summary>
    public Message Pick(ChatId chat, int number) =>
        alive.FindAll(message => message.ChatId == chat) is [_, ..] all ? all[^(1 + (number * number / 60 % all.Count))] : null;

    /// <returns>The messages that it has sent.</returns>
    public async Task<Message[]> Act(Move move, ChatId chat, int number, long? openThread)
    {
        var (group, settings) = (await node.Get<ChatDirectory>().Get(chat), node.Get<GroupSettings>());
        var (target, isGroup) = (Pick(chat, number), group.Kind != ChatKind.Direct);
        async Task<Message> Root() =>
            roots.Find(root => root.ChatId == chat && root.Id.Value == openThread) ?? await Thread(chat, number % 3);

        switch (move)
        {
            case Move.ToggleArchived when isGroup:
                await settings.SetArchived(manager, chat, !group.Archived);
                break;
            case Move.ToggleReadOnly when isGroup:
                await settings.SetReadOnly(manager, chat, !group.IsReadOnly);
                break;
            case Move.SetTopic when isGroup:
                await settings.SetTopic(manager, chat, $"Topic {++count}");
                break;
            case Move.ChangeMembers when isGroup:
                await (number % 2 == 0 ? node.Get<Members>()
                    .Add(manager, chat, [visitor]) : node.Get<Members>().Remove(manager, chat, visitor.Id));
                break;
            case Move.SetIcon when isGroup:
                await settings.SetEmoji(manager, chat, number % 2 == 0 ? "🚀" : "");
                break;
            case Move.ArrangeList:
                await Arrange(chat, number);
                break;
            case Move.Rename:
                await node.Get<PersonRenamer>().Rename(manager.Id, $"Name {++count}");
                break;
            case Move.Expire:
                await Expire(chat, number < 80 ? 1 + (number % 5) : number);
                break;
            case var _ when group.Archived:
                break;
            case Move.Merge when !isGroup:
                await MergeSecondAccount(chat, 1 + (number % 4));
                break;
            case Move.Spam when group is { Kind: not ChatKind.Direct, IsReadOnly: false }:
                await Spam(chat, 2 + (number % 30));
                break;
            case Move.SendFew:
                return await SendMany(chat, 1 + (number % 3));
            case Move.SendMany:
                return await SendMany(chat, number < 90 ? 20 + number : 230);
            case Move.Mention:
                return [await Send(chat, $"@{reader.Username}")];
            case Move.Reply:
                return [await Send(chat, number % 2 == 0 ? $"@{reader.Username}" : "", await Root())];
            case Move.ReplyMany:
                return await SendMany(chat, 12 + (number % 50), await Root());
            case Move.ReplyInBoth:
                return [await Send(chat, "", await Root(), Placement.Both)];
            case Move.Edit or Move.EditToMention when target is { Poll: null }:
                await Edit(target, mentions: move == Move.EditToMention && !target.Content.Contains('@'));
                break;
            case Move.Delete when alive.Remove(target):
                await node.Get<MessageEditor>().Delete(manager, chat, target.Id);
                MustSee.Remove(target.Id.Value);
                break;
            case Move.Pin when target is not null:
                await node.Get<PinnedMessages>().Set(manager, chat, target.Id, on: number % 3 > 0);
                break;
            case Move.Poll when alive.FindLast(each => each.ChatId == chat && each.Poll is not null) is { } poll && number % 4 > 0:
                await node.Get<PollVotes>().Toggle(number % 2 == 0 ? manager : reader, chat, poll.Id, number % 3 % 2);
                break;
            case Move.Poll:
                return [await Send(Poll.Parse(["yes", "no"], false, false).AddTo(Draft(chat, "", root: null)))];
            case Move.Share when Pick(Chats[number % Chats.Length], number) is { } source:
                return [await Send(await node.Get<MessageSharing>().Share(Draft(chat, "", root: null), source.ChatId, source.Id, true))];
        }
        return [];
    }

    /// <summary>The reader does this on another device.</summary>
    private Task Arrange(ChatId chat, int number) => (number % 3) switch
    {
        0 => node.Get<ChatListLayouts>().SetLook(reader.Id, isByName: number % 2 == 0, isCompact: number > 50),
        1 when ++sections <= ChatListLayouts.MaxSections => node.Get<ChatListLayouts>().Add(reader.Id, $"Section {sections}", chat),
        _ => node.Get<ChatListPreferences>().SetFavourite(reader.Id, chat, on: number % 2 == 0),
    };

    private async Task Edit(Message message, bool mentions)
    {
        var content = $"{message.Content} {(mentions ? $"@{reader.Username}" : "edited")}";
        await node.Get<MessageEditor>().Edit(manager, message.ChatId, message.Id, content, TextFormat.Chat);
        var edited = alive[alive.IndexOf(message)] = await node.Get<Timeline>().Get(message.ChatId, message.Id);
        if (mentions)
            MustSee[message.Id.Value] = edited.Changed.Value;
    }

    /// <summary>One of a chat's threads, which is started if need be.</summary>
    private async Task<Message> Thread(ChatId chat, int index)
    {
        if (roots.Where(root => root.ChatId == chat).ElementAtOrDefault(index) is { } known)
            return known;
        var root = alive.FindLast(each => each.ChatId == chat && each.ThreadId is null && !roots.Exists(root => root.Id == each.Id))
            ?? await Send(chat, "");
        await node.Get<FollowedThreads>().SetFollowing(reader.Id, root, on: true);
        roots.Add(root);
        return root;
    }

    /// <summary>The manager writes from a second account, whose direct chat then becomes one with this.</summary>
    private async Task MergeSecondAccount(ChatId chat, int size)
    {
        var second = await node.AddPerson($"{manager.Username}.{++count}");
        var (going, sent) = (await node.Get<ChatCreator>().GetOrCreateDirect(second, [reader]), new List<MessageId>());
        while (sent.Count < size)
            sent.Add((await node.Get<MessageSender>().Send(new(going, second.Id, $"text {++count}"))).Message.Id);
        await node.Get<AccountMerger>().Merge(by: null, second.Id, manager.Id);
        foreach (var id in sent)
            Record(await node.Get<Timeline>().Get(chat, id));
    }

    /// <summary>Someone floods a group, and an admin deletes it all.</summary>
    private async Task Spam(ChatId chat, int size)
    {
        await node.Get<Members>().Add(manager, chat, [visitor]);
        await Task.WhenAll(Enumerable.Range(0, size).Select(_ => node.Get<MessageSender>().Send(new(chat, visitor.Id, "spam"))));
        await node.Get<BulkDeleter>().Delete(manager, visitor.Id, DeletionPeriod.All);
    }

    /// <summary>The first messages of threads stay, so that later steps can still reply to them.</summary>
    private async Task Expire(ChatId chat, int oldest)
    {
        var going = alive.Where(each => each.ChatId == chat && !roots.Exists(root => root.Id == each.Id)).Take(oldest).ToList();
        await node.Expire(chat, going);
        alive.RemoveAll(going.Contains);
        going.ForEach(message => MustSee.Remove(message.Id.Value));
    }

    /// <summary>They arrive together. The second mentions the reader, and every fifth is long.</summary>
    private async Task<Message[]> SendMany(ChatId chat, int size, Message root = null)
    {
        var sent = await Task.WhenAll(Enumerable.Range(1, size)
            .Select(place => Draft(chat, place == 2 ? $"@{reader.Username}" : place % 5 == 0 ? "\nmore\nand more" : "", root))
            .Select(node.Get<MessageSender>().Send).ToList());
        return [.. sent.Select(each => each.Message).OrderBy(message => message.Created.Value).Select(Record)];
    }

    private Task<Message> Send(ChatId chat, string ending, Message root = null, Placement placement = Placement.Thread) =>
        Send(Draft(chat, ending, root, placement));

    private async Task<Message> Send(Draft draft) => Record((await node.Get<MessageSender>().Send(draft)).Message);

    private Draft Draft(ChatId chat, string ending, Message root, Placement placement = Placement.Thread) =>
        new(chat, manager.Id, $"text {++count} {ending}", ReplyTo: root?.Id, Placement: root is null ? Placement.Chat : placement);

    private Message Record(Message message)
    {
        alive.Add(message);
        MustSee[message.Id.Value] = message.Created.Value;
        return message;
    }
}
