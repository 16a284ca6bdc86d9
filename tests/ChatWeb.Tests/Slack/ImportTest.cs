using System.IO.Compression;
using System.Text;
using ChatWeb.Core.Import;

namespace ChatWeb.Tests.Slack;

/// <summary>A small export that each test adds to. Its JSON may use single quotes.</summary>
public abstract class ImportTest() : SiteTest("--Limits:ImportMegabytes=50")
{
    internal const string Day = "random/2020-01-01.json";

    internal Dictionary<string, string> Export { get; } = new()
    {
        ["users.json"] = "[{'id': 'U1', 'name': 'ines', 'profile': {'display_name': 'Inês'}}, {'id': 'U2', 'name': 'bo', 'profile': {'display_name': '', 'real_name': 'Bo Li'}}]",
        ["channels.json"] = "[{'id': 'C1', 'name': 'random', 'members': ['U1', 'U2']}]",
    };

    internal string Zip(Func<string, string> rename = null, Func<string, byte[]> encode = null, Encoding names = null)
    {
        var path = Folder[$"{Guid.NewGuid()}.zip"];
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create, names);
        foreach (var (name, json) in Export)
        {
            using var entry = zip.CreateEntry(rename?.Invoke(name) ?? name).Open();
            entry.Write((encode ?? Encoding.UTF8.GetBytes)(json.Replace('\'', '"')));
        }
        return path;
    }

    internal Task<ImportReport> Import(string path = null) => Get<Importer>().Run(path ?? Zip(), new(Join: Mei));

    internal Task<ChatId> Chat(string name) => Get<Database>().Find<ChatId>("select id from chats where name = @name", new { name });

    internal async Task<TestResponse> Shown(string chat = "random") => (await AsMei.Get($"/chats/{await Chat(chat)}/messages")).Is(200);
}
