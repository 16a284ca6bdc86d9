using System.Net.Sockets;
using System.Reflection;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Retention;
using Npgsql;
using StackExchange.Redis;
using Xunit.v3;

namespace ChatWeb.Harness;

/// <summary>
/// An empty installation for each test. Ada (an admin) and Gaël are in the open group General, and Mei is in no chat.
/// A test fails if the server logs an error.
/// </summary>
public abstract class SiteTest(params string[] settings) : IAsyncLifetime
{
    private readonly List<Node> nodes = [];
    private TestSite site;
    private bool isPooled;

    internal TestFolder Folder => site.Folder;

    internal string Postgres => site.Postgres;

    internal Node Node => site.Node;

    internal Person Ada { get; private set; }

    internal Person Gael { get; private set; }

    internal Person Mei { get; private set; }

    internal Client AsAda { get; private set; }

    internal Client AsGael { get; private set; }

    internal Client AsMei { get; private set; }

    internal ChatId General { get; private set; }

    /// <summary>What another node or a command needs to share this installation.</summary>
    internal string[] Installation => site.Settings;

    /// <summary>Settings that name servers which the test has started before its site.</summary>
    internal List<string> ExtraSettings { get; } = [];

    internal IDatabase Redis => Get<RedisConnection>().Connection.GetDatabase();

    public virtual async ValueTask InitializeAsync()
    {
        var test = ((IXunitTestMethod)TestContext.Current.TestMethod).Method;
        isPooled = ExtraSettings is [] && !test.IsDefined(typeof(FreshSiteAttribute)) && !GetType().IsDefined(typeof(FreshSiteAttribute));
        site = await (isPooled ? SharedServers.Current.Sites.Take(settings) : TestSite.Start([.. settings, .. ExtraSettings]));
        Ada = await Node.AddPerson("ada", "Ada", admin: true);
        Gael = await Node.AddPerson("gael", "Gaël");
        Mei = await Node.AddPerson("mei", "Mei");
        (AsAda, AsGael, AsMei) = (await Node.ClientOf(Ada), await Node.ClientOf(Gael), await Node.ClientOf(Mei));
        General = await NewChat("General");
    }

    public virtual async ValueTask DisposeAsync()
    {
        foreach (var node in nodes)
            await node.DisposeAsync();
        if (isPooled && Node.Errors.IsEmpty && TestContext.Current.TestState?.Result != TestResult.Failed)
        {
            await SharedServers.Current.Sites.Return(settings, site);
            nodes.ForEach(AssertNoErrors);
        }
        else
        {
            await site.DisposeAsync();
            nodes.Prepend(Node).ToList().ForEach(AssertNoErrors);
        }
    }

    internal T Get<T>() => Node.Get<T>();

    internal async Task<Node> StartNode(params string[] more)
    {
        nodes.Add(await Node.Start(Folder.Root, [.. Installation, .. settings, .. ExtraSettings, .. more]));
        return nodes[^1];
    }

    /// <summary>The real program, on this installation unless the arguments name other servers.</summary>
    internal ChildProcess Command(params string[] arguments) =>
        ChildProcess.ChatWeb([.. Installation, .. arguments, "--data", Folder.Root]);

    internal TcpProxy ProxyToPostgres() =>
        new(new UnixDomainSocketEndPoint($"{new NpgsqlConnectionStringBuilder(Postgres).Host}/.s.PGSQL.5432"));

    // Without prepared statements, the proxy sees the text of every query.
    internal Task<Node> StartNodeBehind(TcpProxy proxy, params string[] more)
    {
        var address = new NpgsqlConnectionStringBuilder(Postgres) { Host = "127.0.0.1", Port = proxy.Port, MaxAutoPrepare = 0 };
        return StartNode([$"--ConnectionStrings:Postgres={address}", .. more]);
    }

    internal async Task<Node> StartEmptyInstallation() =>
        await StartNode(
            $"--ConnectionStrings:Postgres={await SharedServers.Current.NewDatabase()}",
            $"--Files:Folder={Folder[$"uploads-{nodes.Count + 1}"]}");

    internal async Task<string> GiveEmail(Person person, string address = null)
    {
        address ??= $"{person.Username}@team.example";
        await Get<Database>().InTransaction(transaction => EmailAddresses.Set(transaction, person.Id, address));
        return address;
    }

    /// <summary>A bot in General, which is away until it is started.</summary>
    internal async Task<TestBot> AddBot(bool overHttp = false, string username = "helper") =>
        await (await TestBot.Add(Node, overHttp, username)).Join(General);

    internal Task<ChatId> NewChat(string name, ChatKind kind = ChatKind.Open) => Get<ChatCreator>().CreateGroup(Ada, kind, name, [Gael]);

    /// <summary>From Ada, in General, unless told otherwise.</summary>
    internal async Task<Message> SendMessage(string content, ChatId? chat = null, Person from = null, Message replyTo = null) =>
        (await Get<MessageSender>().Send(new(chat ?? General, (from ?? Ada).Id, content, ReplyTo: replyTo?.Id))).Message;

    /// <summary>Posts as the composer does with script, in General unless told otherwise.</summary>
    internal Task<TestResponse> Compose(Client writer, string content, ChatId? chat = null, params (string Name, object Value)[] more) =>
        writer.Send(
            HttpMethod.Post, $"/chats/{chat ?? General}/messages", Client.Form([("content", content), ("interactive", 1), .. more]),
            [("HX-Request", "true")]);

    /// <summary>Ada asks "Lunch?" in General, with the options Soup, Pizza and Salad.</summary>
    internal async Task<Message> SendPoll(bool multiple = false, bool anonymous = false) =>
        (await Get<MessageSender>().Send(
            Core.Polls.Poll.Parse(["Soup", "Pizza", "Salad"], multiple, anonymous).AddTo(new(General, Ada.Id, "Lunch?"))))
        .Message;

    internal async Task<Message> LastMessage(ChatId? chat = null) =>
        (await Get<Timeline>().Latest(await Get<ChatDirectory>().Get(chat ?? General))).Messages[^1];

    internal async Task<ChatRow> Row(Person person, ChatId? chat = null) =>
        (await Get<ChatList>().Of(person.Id, countUpTo: 1000)).Single(row => row.Id == (chat ?? General));

    /// <summary>How many replies wait for a person in the threads that they follow.</summary>
    internal Task<int> UnreadReplies(Person person) => Get<Database>().Find<int>($"""
        select count(*)::int from thread_marks t join members me using (person_id, chat_id)
        cross join lateral (select from {UnreadSql.InThread}) reply where t.person_id = @Id and follows
        """, new { person.Id });

    /// <summary>A reply that stays in its thread.</summary>
    internal async Task<Message> Reply(Message to, string content, Person from = null) =>
        (await Get<MessageSender>().Send(new(to.ChatId, (from ?? Ada).Id, content, ReplyTo: to.Id, Placement: Placement.Thread))).Message;

    /// <summary>Sends "m1", "m2" and so on, in order.</summary>
    internal Task<Message[]> SendMany(int count, ChatId? chat = null, Person from = null, int first = 1) =>
        Task.WhenAll(Numbered(first, count).Select(content => SendMessage(content, chat, from)).ToList());

    internal Task Edit(Message message, string content) =>
        Get<MessageEditor>().Edit(SenderOf(message), message.ChatId, message.Id, content, message.Format);

    internal Task Delete(Message message) => Get<MessageEditor>().Delete(SenderOf(message), message.ChatId, message.Id);

    internal async Task<Stamp> Head(ChatId? chat = null) => (await Get<ChatDirectory>().Get(chat ?? General)).Head;

    /// <summary>The text of a chat's messages, straight from the database.</summary>
    internal async Task<string[]> Stored(ChatId? chat = null) =>
        [.. await Get<Database>().List<string>(
            "select content from messages where chat_id = @chat order by created", new { chat = chat ?? General })];

    /// <summary>Sets the site's retention as Ada.</summary>
    internal Task Retain(int? days = null, Func<SiteRetention, SiteRetention> more = null) =>
        Get<SiteRetentionEditor>().Change(Ada, _ => (more ?? (site => site))(SiteRetention.Off with { Days = days }));

    internal Task<ExpiryCounts> ApplyRetention() => Get<RetentionRunner>().Run();

    internal Task AgeBy(double days) => Node.Age(TimeSpan.FromDays(days));

    internal async Task<bool> SomeoneWaitsForALock() => await WaitingForLocks() > 0;

    /// <summary>Not counting the jobs, which take turns at a lock of their own all the time.</summary>
    internal Task<int> WaitingForLocks() => Get<Database>().Find<int>(
        "select count(*)::int from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock' and wait_event <> 'advisory'");

    internal static string[] Numbered(int first, int count) => [.. Enumerable.Range(first, count).Select(number => $"m{number}")];

    private static void AssertNoErrors(Node node) => Assert.True(node.Errors.IsEmpty, string.Join('\n', node.Errors));

    private Person SenderOf(Message message) => new[] { Ada, Gael, Mei }.Single(person => person.Id == message.SenderId);
}
