using System.IO.Compression;
using System.Text;
using ChatWeb.Core.Import;

namespace ChatWeb.Tests.Mattermost;

/// <summary>A small bulk export that each test adds to. Its JSON uses single quotes.</summary>
public abstract class MattermostTest : SiteTest
{
    internal const long Noon = 1_577_880_000_000;

    internal List<string> Lines { get; } =
    [
        "{'type':'version','version':1}",
        Line("team", "'name':'acme','display_name':'Acme','type':'I'"),
        Channel("town-square", "Town Square"),
        User("ines", "'first_name':'Inês','last_name':'Lobo'", In("town-square")),
        User("bo", "'nickname':'Bo'", In("town-square")),
    ];

    internal Dictionary<string, byte[]> Files { get; } = [];

    internal static string Line(string type, string fields) => $"{{'type':'{type}','{type}':{{{fields.Trim(',')}}}}}";

    internal static string Channel(string name, string title, string more = "", string team = "acme", string type = "O") =>
        Line("channel", $"'team':'{team}','name':'{name}','display_name':'{title}','type':'{type}',{more}");

    internal static string In(string channel, string more = "'roles':'channel_user'") => $"{{'name':'{channel}',{more}}}";

    internal static string User(string username, string more, params string[] channels) => Line(
        "user", $"'username':'{username}','email':'{username}@team.example','teams':[{{'name':'acme','channels':[{string.Join(',', channels)}]}}],{more}");

    internal static string Said(string user, long after, string message, string more = "") =>
        $"'user':'{user}','create_at':{Noon + after},'message':'{message}',{more}".Trim(',');

    internal static string Post(string user, long after, string message, string more = "", string channel = "town-square", string team = "acme") =>
        Line("post", $"'team':'{team}','channel':'{channel}',{Said(user, after, message, more)}");

    internal static string Replies(params string[] replies) => $"'replies':[{string.Join(',', replies.Select(reply => $"{{{reply}}}"))}]";

    internal string Jsonl => string.Join('\n', Lines).Replace('\'', '"');

    internal string Zip(string wrapper = "", byte[] lines = null)
    {
        var path = Folder[$"{Guid.NewGuid()}.zip"];
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        foreach (var (name, bytes) in Files.Append(new("import.jsonl", lines ?? Encoding.UTF8.GetBytes(Jsonl))))
        {
            using var entry = zip.CreateEntry(wrapper + name).Open();
            entry.Write(bytes);
        }
        return path;
    }

    /// <summary>Makes a dry run first, which must give the same report.</summary>
    internal async Task<ImportReport> Import(string path = null)
    {
        path ??= Zip();
        var dry = await Get<Importer>().Run(path, new(Join: Mei, IsDryRun: true));
        var real = await Get<Importer>().Run(path, new(Join: Mei));
        Assert.Equal($"{dry}", $"{real}");
        return real;
    }

    internal Task<ChatId> Chat(string name = "Town Square") => Get<Database>().Find<ChatId>("select id from chats where name = @name", new { name });

    internal async Task<TestResponse> Shown(string chat = "Town Square") => (await AsMei.Get($"/chats/{await Chat(chat)}/messages")).Is(200);

    internal Task<Person> Imported(string username) => Get<People>().Get(username);

    internal Task<List<string>> Rows(string sql) => Get<Database>().List<string>(sql);
}
