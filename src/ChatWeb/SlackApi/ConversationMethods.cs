using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.SlackApi;

/// <summary>The methods that find, join and read chats.</summary>
internal sealed class ConversationMethods(
    SlackResolver resolver, SlackMessageJson shapes, BotDirectory botDirectory, ChatDirectory directory, Members members,
    ChatCreator chatCreator, GroupSettings settings, Timeline timeline)
{
    private static readonly string[] Types = ["public_channel", "private_channel", "im", "mpim"];

    public async Task<object> List(SlackCall call) => Listed(call, await botDirectory.ChatsOf(call.Bot.Id));

    /// <summary>The chats that someone is in, of those that the bot can see.</summary>
    public async Task<object> OfUser(SlackCall call) =>
        Listed(call, await botDirectory.ChatsOf(call.Bot.Id, (await resolver.User(call)).Id));

    public async Task<object> SetTopic(SlackCall call)
    {
        var chat = await resolver.Joined(call);
        if (chat.Kind == ChatKind.Direct)
            throw new SlackError("method_not_supported_for_channel_type");
        if (!call["topic"].Exists)
            throw new SlackError("invalid_arguments", "'topic' is needed. An empty one clears it.");
        var topic = await resolver.Line(call.Bot.Id, chat.Id, call["topic"]);
        if (UserInput.Length(topic) > Limits.MaxTopicLength)
            throw new SlackError("too_long", $"A topic can have at most {Limits.MaxTopicLength} characters.");
        await settings.SetTopic(call.Bot, chat.Id, topic);
        var channel = CompactJson.Merge([], Shape(await resolver.Chat(call)));
        channel.Remove("num_members");
        return new { channel };
    }

    public async Task<object> Info(SlackCall call) => new { channel = Shape(await resolver.Chat(call)) };

    public async Task<object> Members(SlackCall call)
    {
        var (people, response_metadata) = call.Page(await members.In((await resolver.Joined(call)).Id), person => person.Id.Value);
        return new { members = people.Select(person => SlackIds.User(person.Id)), response_metadata };
    }

    public async Task<object> Join(SlackCall call)
    {
        var chat = await resolver.Chat(call);
        if (chat.Kind != ChatKind.Open || chat.Archived)
            throw new SlackError(chat.Archived ? "is_archived" : "method_not_supported_for_channel_type");
        await members.Join(call.Bot, chat.Id);
        return new { channel = Shape(await resolver.Chat(call)), warning = chat.IsMember ? "already_in_channel" : null };
    }

    public async Task<object> Open(SlackCall call)
    {
        if (call["channel"].Text is not null)
            return new { channel = Shape(await resolver.Joined(call)) };
        var ids = call.List("users").Distinct().ToList();
        if (ids.Count is 0 or >= Limits.MaxPeopleInDirectChat)
            throw new SlackError(ids is [] ? "users_list_not_supplied" : "too_many_users");
        List<Person> people = [];
        foreach (var id in ids)
            people.Add(await resolver.FindPerson(id) ?? throw new SlackError("user_not_found"));
        return new { channel = Shape(await DirectWith(call.Bot, people)) };
    }

    /// <summary>The newest first.</summary>
    public async Task<object> History(SlackCall call)
    {
        var (chat, (after, before)) = (await directory.Get((await resolver.Joined(call)).Id), Span(call));
        var window = await timeline.Before(
            chat, BotDirectory.Timeline, Stamp.Earlier(before, new(call.Cursor ?? before.Value)), call.Limit);
        var messages = window.Messages.Where(message => message.Created > after).Reverse().ToList();
        return await Page(call, messages, window.HasOlder && messages.Count == window.Messages.Count ? messages[^1] : null);
    }

    /// <summary>The oldest first, which is the thread's first message.</summary>
    public async Task<object> Replies(SlackCall call)
    {
        var (chat, (after, before)) = (await resolver.Joined(call), Span(call));
        var root = (await resolver.Message(chat, call["ts"], "thread_not_found", evenDeleted: true)).Root;
        var window = await timeline.Since(
            await directory.Get(chat.Id), MessageFilter.Of(root), Stamp.Later(after, new(call.Cursor ?? 0)), call.Limit);
        var messages = window.Messages.Where(message => message.Created < before).ToList();
        var last = window.HasNewer && messages.Count == window.Messages.Count ? messages[^1] : null;
        return await Page(call, messages.FindAll(message => !message.Deleted || message.Id == root), last);
    }

    public async Task<BotChat> DirectWith(Person bot, List<Person> people)
    {
        if (people.Exists(person => person.IsDeactivated || person.IsBot))
            throw new SlackError(people.Exists(person => person.IsBot) ? "cannot_dm_bot" : "user_disabled");
        return (await botDirectory.ChatOf(bot.Id, await chatCreator.GetOrCreateDirect(bot, people)))!;
    }

    private static object Listed(SlackCall call, List<BotChat> all)
    {
        var types = call.List("types") is [_, ..] asked ? asked : Types[..1];
        if (types.Except(Types).Any())
            throw new SlackError("invalid_types");
        var (chats, response_metadata) = call.Page(
            all.Where(chat => types.Contains(TypeOf(chat)) && !(chat.Archived && call["exclude_archived"].IsTrue)), chat => chat.Id.Value);
        return new { channels = chats.Select(Shape), response_metadata };
    }

    private static string TypeOf(BotChat chat) => Types[chat is { Kind: ChatKind.Direct, Partner: null } ? 3 : (int)chat.Kind];

    private static object Shape(BotChat chat) => new
    {
        id = SlackIds.Channel(chat.Id, chat.Kind),
        name = chat.Kind == ChatKind.Direct ? null : GroupNames.Of(chat.Name),
        user = chat.Partner is { } partner ? SlackIds.User(partner) : null,
        created = chat.Created.Time.ToUnixTimeSeconds(),
        is_channel = chat.Kind != ChatKind.Direct,
        is_im = TypeOf(chat) == "im",
        is_mpim = TypeOf(chat) == "mpim",
        is_private = chat.Kind != ChatKind.Open,
        is_archived = chat.Archived,
        is_member = chat.IsMember,
        num_members = chat.MemberCount,
        topic = new { value = MrkdwnWriter.Escape(chat.Topic) },
        purpose = new { value = "" },
    };

    /// <summary>The stamps between which the call wants messages. Neither is included.</summary>
    private static (Stamp After, Stamp Before) Span(SlackCall call)
    {
        Stamp? Edge(string name, int outward)
        {
            if (call[name].Raw.Trim('0', '.', ' ') == "")
                return null;
            var edge = SlackTime.Parse(call[name].Raw) ?? throw new SlackError($"invalid_ts_{name}");
            return new(edge.Value + (call["inclusive"].IsTrue ? outward : 0));
        }
        return (Edge("oldest", -1) ?? default, Edge("latest", 1) ?? Stamp.Last);
    }

    /// <param name="last">Null on the last page.</param>
    private async Task<object> Page(SlackCall call, List<Message> messages, Message? last) => new
    {
        messages = await shapes.Of(messages, call.Site),
        has_more = last is not null,
        response_metadata = SlackCall.Metadata(last?.Created.Value),
    };
}
