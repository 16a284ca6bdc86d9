using ChatWeb.Core.Jobs;
using ChatWeb.Core.Text;
using Dapper;

namespace ChatWeb.Benchmarks.Tools;

/// <summary>A fresh installation on private servers with their ordinary settings, and ways to fill it quickly.</summary>
internal sealed class Bench(TestFolder folder, Node seeder) : IAsyncDisposable
{
    private readonly List<ChildProcess> children = [];

    public TestFolder Folder => folder;

    public Node Seeder => seeder;

    public Database Database => seeder.Get<Database>();

    public static async Task<Bench> Start()
    {
        var folder = new TestFolder();
        var seeder = await Node.Start(folder.Root);
        // The work that follows messages is for the nodes that are measured.
        await seeder.Stop<Workers.ChangeFeedWorker>();
        await seeder.Stop<Workers.JobWorker>();
        return new(folder, seeder);
    }

    /// <summary>Accept-Language, for a site on which every team reads in three languages.</summary>
    public static string LanguageOf(long person) => (person % 3) switch { 0 => "en-GB,en;q=0.9", 1 => "de-DE,de;q=0.9", _ => "ja,en;q=0.9" };

    public static string SignInOf(long person) => Secret.Hash($"person {person}")[..43];

    /// <summary>A site in a process of its own, as it is deployed.</summary>
    public Task<(ChildProcess Process, string Url)> StartNode(params string[] settings) => StartNodeAt("http://127.0.0.1:0", settings);

    public async Task<(ChildProcess Process, string Url)> StartNodeAt(string address, params string[] settings)
    {
        var node = Own(ChildProcess.ChatWeb(["--data", folder.Root, "--urls", address, "--Limits:MessagesPerMinute=0", .. settings]));
        return (node, await node.Url());
    }

    public Task<(ChildProcess Process, string Url)> StartUncachedNode() =>
        StartNode("--Cache:Messages=0", "--Cache:History=0", "--Cache:Inbox=0");

    public ChildProcess Own(ChildProcess child)
    {
        children.Add(child);
        return child;
    }

    /// <summary>People and chats are numbered from 1.</summary>
    /// <param name="isMember">SQL that says whether person <c>p</c> is in chat <c>c</c>.</param>
    public Task AddTeam(int people, int chats, string isMember) => Database.Run($"""
        insert into people (username, name) select 'person' || p, 'Person ' || initcap(left(md5(p::text), 7)) from generate_series(1, @people) p;
        insert into credentials (hash, kind, person_id) select hash, 'SignIn', p from unnest(@hashes) with ordinality h (hash, p);
        insert into chats (kind, name) select 'Open', 'Chat ' || c from generate_series(1, @chats) c;
        insert into members (person_id, chat_id, read) select p, c, 0 from generate_series(1, @people) p, generate_series(1, @chats) c where {isMember}
        """, new { people, chats, hashes = Enumerable.Range(1, people).Select(person => Secret.Hash(SignInOf(person))).ToArray() });

    /// <summary>
    /// Gives every chat this many messages from its members, a second apart and ending now. Indexing afterwards is quicker.
    /// </summary>
    public async Task AddMessages(int each, string ending = "")
    {
        var texts = Array.ConvertAll(Prose.Messages(5003), text => text + (text.EndsWith('`') ? $"\n{ending}" : ending).TrimEnd());
        var indexes = await Database.List<(string Name, string Definition)>(
            "select indexname::text, indexdef from pg_indexes where tablename = 'messages' and indexname not like '%key'");
        await using var connection = await Database.Connect();
        Task Run(string sql, object values = null) => connection.ExecuteAsync(sql, values, commandTimeout: 0);

        await Run($"drop index {string.Join(',', indexes.Select(index => index.Name))}");
        await Run("""
            with text as materialized (select n - 1 as n, content, words::tsvector from unnest(@texts, @words) with ordinality t (content, words, n)),
            chat as materialized (select c.id, c.head, array_agg(person_id) as people from chats c join members on chat_id = c.id group by c.id)
            insert into messages (chat_id, sender_id, created, changed, content, format, words, client_id)
            select id, people[1 + i * 7 / 2 % cardinality(people)], stamp, stamp, content, 'Chat', words, left(md5(id || ' ' || i), 20)
            from chat cross join generate_series(1::bigint, @each) i cross join lateral (select head - (@each - i) * 1000000 as stamp) s
            join text on n = (id * 131 + i) % 5003 order by id, i
            """, new { each, texts, words = texts.Select(text => SearchTokenizer.Index(text)).ToArray() });
        await Database.InTransaction(ChangeFeed.Reset);
        foreach (var command in indexes.Select(index => index.Definition).Concat(["vacuum analyze", "checkpoint;"]))
            await Run(command);
    }

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(children.Select(child => child.Stop()));
        await seeder.DisposeAsync();
        folder.Dispose();
    }
}
