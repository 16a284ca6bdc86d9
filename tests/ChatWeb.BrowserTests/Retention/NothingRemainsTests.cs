using System.IO.Compression;
using System.Text;
using ChatWeb.Caching.Redis;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Files;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Moderation;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Previews;
using ChatWeb.Core.Retention;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Sharing;
using ChatWeb.Core.Teams;

namespace ChatWeb.BrowserTests.Retention;

/// <summary>Zed puts a marked text in every table and store that a message can reach, and Gaël's browser keeps copies of it.</summary>
public class NothingRemainsTests : BrowserTest
{
    private const string Mark = "xyzzy";

    private const string MessageColumnsSql = """
        select table_name::text, column_name::text from information_schema.columns join pg_tables on (schemaname, tablename) = (table_schema, table_name)
        where table_schema = 'public' and data_type = 'bigint' and column_name ~ '(message|thread|source)_id$|^reply_to$'
        """;

    private static readonly string[] Stores = ["dump", "Redis", "uploads", "page", "storage"];

    private Person zed;
    private ChatId group;
    private Tab gael;

    public enum Removal { Retention, Erasure, GroupDeletion }

    [Theory]
    [InlineData(Removal.Retention)]
    [InlineData(Removal.Erasure)]
    [InlineData(Removal.GroupDeletion)]
    public async Task The_mark_is_found_nowhere_afterwards(Removal removal)
    {
        await Seed(removal);

        await Apply(removal);

        string[] left = [];
        Assert.True(await Wait.For(async () => (left = await StoresWithMark()) is [], Wait.Timeout), string.Join(", ", left));
        Assert.Empty(Uploads());
        foreach (var (table, column) in await Get<Database>().List<(string, string)>(MessageColumnsSql))
            Assert.Empty(await Get<Database>().List<long>($"select {column} from {table} where {column} not in (select id from messages)"));
    }

    [Theory]
    [InlineData(Removal.Retention, true)]
    [InlineData(Removal.Erasure, true)]
    [InlineData(Removal.GroupDeletion, true)]
    [InlineData(Removal.Retention, false)]
    [InlineData(Removal.Erasure, false)]
    [InlineData(Removal.GroupDeletion, false)]
    public async Task With_a_hold_all_of_it_is_still_there(Removal removal, bool isOnGroup)
    {
        await Seed(removal);
        var (marked, files) = (await MarkedRows(), Uploads());
        await (isOnGroup ? Get<Holds>().SetOnGroup(Ada, group, on: true) : Get<Holds>().SetOnPerson(Ada, zed.Id, on: true));

        if (removal == Removal.Retention)
            await Apply(removal);
        else
            Assert.Contains("on hold", (await Assert.ThrowsAsync<Refusal>(() => Apply(removal))).Message);

        Assert.Equal(marked, await MarkedRows());
        Assert.Equal(files, Uploads());
        await FindsMarkEverywhere();
    }

    private Task Apply(Removal removal) => removal switch
    {
        Removal.Retention => ApplyRetention(),
        Removal.Erasure => Get<PersonEraser>().Erase(Ada, zed.Id, withMessages: true),
        _ => Get<GroupDeleter>().Delete(Ada, group, $"Plans {Mark}"),
    };

    private async Task Seed(Removal removal)
    {
        zed = await Node.AddPerson("zed", removal == Removal.Erasure ? $"Zed {Mark}" : "Zed");
        group = await Get<ChatCreator>().CreateGroup(Ada, ChatKind.Open, "Plans", [Gael, zed]);
        var said = await SeedMessages(await Node.ClientOf(zed));
        await AgeBy(days: 2);

        await SendMessage("a young quote", group, Gael, replyTo: said);
        await Get<MessageSender>().Send(await Get<MessageSharing>().Share(new(General, Ada.Id, "a young share"), group, said.Id, false));
        if (removal == Removal.GroupDeletion)
        {
            await Get<GroupSettings>().Rename(Ada, group, $"Plans {Mark}");
            await Get<GroupSettings>().SetTopic(Ada, group, Mark);
            await Get<GroupSettings>().SetArchived(Ada, group, on: true);
        }
        await Retain(removal == Removal.Retention ? 1 : null);
        await AssertEveryTableIsSeeded();

        gael = await Open(Gael, $"/chats/{group}");
        await gael.HasStored($"{Mark}.txt");
        await gael.SwitchTo("General");
        await FindsMarkEverywhere();
    }

    /// <returns>The message that others quote and share.</returns>
    private async Task<Message> SeedMessages(Client asZed)
    {
        var (sender, database) = (Get<MessageSender>(), Get<Database>());
        await Get<TeamEditor>().Replace(Ada, "oncall", [Gael]);
        await AsAda.Post("/settings/notifications?handler=what", ("level", "Mentions"), ("keywords", "budget"));
        await Compose(asZed, $"{Mark} budget @gael @oncall #general https://a.example/{Mark} ~~@zed~~", group);
        var said = await LastMessage(group);
        await Get<LinkPreviews>().Store(said, $"https://a.example/{Mark}", new(Mark, Mark, "a.example", null));
        await asZed.Upload(group, [($"{Mark}.txt", Encoding.UTF8.GetBytes(Mark)), ($"{Mark}.png", Samples.Png())]);
        var poll = (await sender.Send(Core.Polls.Poll.Parse([Mark, "no"], false, false).AddTo(new(group, zed.Id, Mark)))).Message;
        await Get<PollVotes>().Toggle(Gael, group, poll.Id, 0);
        await Reply(poll, $"{Mark} budget", zed);
        await Get<MessageReactions>().React(Gael, group, said.Id, "🎉", on: true);
        await Get<PinnedMessages>().Set(Gael, group, said.Id, on: true);
        await AsGael.Post($"/chats/{group}/messages/{poll.Id}/remind", ("when", "3h"));
        await Get<Reports>().Add(Gael.Id, group, poll.Id, Mark);
        await Get<ScheduledMessages>().Add(new(group, zed.Id, Mark, ReplyTo: poll.Id), Stamp.At((await Node.Now()).AddDays(1)));
        await Get<ChangeFeed>().Process();
        await database.Run("""
            update scheduled set send_at = 1, state = 'Refused', is_told = true;
            insert into calls values (@Id, @Mark);
            insert into unsent_notes values (@Id);
            insert into bot_attachments values (@Id, 1);
            insert into bot_event_log values (@ChatId, 1, 'ReactionRemoved', @SenderId, null, @Id, @Mark);
            insert into import_sources values (@Id, 0, 0, '{}');
            insert into command_runs (bot_id, chat_id, thread_id, person_id, client_id, command, text) values (0, @ChatId, @Id, @SenderId, '', '', @Mark)
            """, new { poll.Id, poll.ChatId, poll.SenderId, Mark });
        return said;
    }

    /// <summary>A new table that refers to messages fails here, until the scene puts something in it.</summary>
    private async Task AssertEveryTableIsSeeded()
    {
        foreach (var (table, column) in (await Get<Database>().List<(string Table, string)>(MessageColumnsSql)).Where(each => each.Table != "unindexed"))
            Assert.True(await Get<Database>().Find<bool>($"select true from {table} where {column} is not null"), $"{table}.{column}");
    }

    private Task FindsMarkEverywhere() => Wait.Until(async () =>
    {
        await Task.WhenAll(new[] { group, General }.Select(chat => AsAda.Get($"/chats/{chat}")));
        return (await StoresWithMark()).SequenceEqual(Stores);
    });

    private async Task<string[]> StoresWithMark()
    {
        string[] contents =
        [
            string.Concat(await MarkedRows()), await InRedis(), string.Concat(Uploads().Select(File.ReadAllText)),
            await gael.Page.ContentAsync(), await gael.Storage(),
        ];
        return [.. Stores.Where((_, place) => contents[place].Contains(Mark, StringComparison.Ordinal))];
    }

    /// <returns>The name of the table, and the mark, for each row that holds it as text or as bytes.</returns>
    private async Task<List<string>> MarkedRows()
    {
        var tables = await Get<Database>().List<string>("select tablename::text from pg_tables where schemaname = 'public'");
        return await Get<Database>().List<string>(
            string.Join(" union all ", tables.Select(table => $"select '{table} {Mark}' from {table} t where t::text ~* @pattern")) + " order by 1",
            new { pattern = $"{Mark}|{Convert.ToHexString(Encoding.UTF8.GetBytes(Mark))}" });
    }

    private async Task<string> InRedis()
    {
        const int HeaderBytes = 16;
        var (redis, text) = (Get<RedisConnection>(), new StringBuilder());
        await foreach (var key in redis.Primaries.Single().KeysAsync(pattern: $"{redis.Prefix}__MSOCV_*"))
        {
            if ((byte[])await Redis.StringGetAsync(key) is not { } value)
                continue;
            using var partial = new StreamReader(new DeflateStream(new MemoryStream(value[HeaderBytes..]), CompressionMode.Decompress));
            text.Append(await partial.ReadToEndAsync());
        }
        return text.ToString();
    }

    private string[] Uploads() => [.. Directory.GetFiles(Get<FileSettings>().Folder, "*", SearchOption.AllDirectories).Order()];
}
