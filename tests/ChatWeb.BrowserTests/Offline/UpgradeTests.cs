using System.Text.Json;
using System.Text.RegularExpressions;

namespace ChatWeb.BrowserTests.Offline;

/// <summary>The real version 1.0, with its private servers, is used and then replaced under an open tab.</summary>
[Trait("Category", "Extras")]
public class UpgradeTests : BrowserTest
{
    private readonly string url = $"http://127.0.0.1:{ChildProcess.FreePort()}";

    private string Data => Folder["old"];

    [Fact]
    public async Task All_that_was_made_in_version_1_0_is_there_after_an_upgrade_and_in_its_restored_backup()
    {
        await using var first = Release.V1_0.Run("", "--data", Data, "--urls", url);
        await first.Url();
        await using var forgotten = Release.V1_0.Run("", "--data", Data, "--urls", "http://127.0.0.1:0");
        var (ada, hook, file) = await UseVersion1();
        var answers = await Ask(ada);
        var tab = await NewTab(await NewBrowser(null), $"{url}/sign-in");
        await tab.SignIn("ada");
        await tab.SwitchTo("Notes");
        await Old("backup", Folder["backup.zip"]);

        await first.Stop();
        await tab.Say("unsent");
        await tab.Composer.FillAsync("a draft");
        await tab.HasStored("a draft");
        await using var upgraded = ChildProcess.ChatWeb("--data", Data, "--urls", url);
        await upgraded.Url();

        await Expect(tab.Button("More in this chat")).ToBeVisibleAsync();
        await tab.Shows("unsent");
        await Expect(tab.Composer).ToHaveValueAsync("a draft");
        await HoldsAll(ada, answers.Where(answer => answer.Key != "/chats"), hook, file);
        var late = ada.At(await forgotten.Url());
        (await late.Api("POST", "/chats/1/messages", new { content = "too late" })).Is(503);
        await forgotten.WaitForOutput("A newer ChatWeb has upgraded this database");

        await ChildProcess.ChatWeb("restore", Folder["backup.zip"], "--data", Folder["new"]).Success();
        await using var restored = ChildProcess.ChatWeb("--data", Folder["new"], "--urls", "http://127.0.0.1:0");
        ada = ada.At(await restored.Url());
        // As in 1.0, a restore outdates every cursor.
        await HoldsAll(ada, answers.Where(answer => !answer.Key.Contains("after=")), hook, file);
        Assert.True((await ada.Api("GET", "/chats/1?after=1")).Json.GetProperty("pagination").GetProperty("reset").GetBoolean());
    }

    private async Task<(Client Ada, string Hook, string File)> UseVersion1()
    {
        await Old("user", "add", "ada", "--admin");
        await Old("user", "add", "gael");
        var ada = new Client(url, token: (await Old("token", "create", "ada")).Trim());
        var signedIn = (await ada.Post("/sign-in", ("username", "ada"), ("password", Node.Password))).Is(303);
        ada = new(url, Regex.Match(signedIn.Header("Set-Cookie"), "chatweb=([^;]+)").Groups[1].Value, ada.Token);

        foreach (var name in new[] { "Team", "Notes" })
            (await ada.Api("POST", "/chats", new { name, members = new[] { "gael" } })).Is(201);
        foreach (var content in new[] { "**Release** on Monday, @gael", "oops", "日本語の release" })
            (await ada.Api("POST", "/chats/1/messages", new { content })).Is(201);
        (await ada.Api("POST", "/chats/1/messages", new { content = "A reply", replyTo = 1 })).Is(201);
        (await ada.Api("PATCH", "/chats/1/messages/4", new { content = "An _edited_ reply" })).Is(200);
        (await ada.Api("DELETE", "/chats/1/messages/2")).Is(204);
        (await ada.Api("PUT", "/chats/1/messages/1/reactions/:tada:")).Is(204);
        var file = (await ada.Upload(new(1), "photo.png", Samples.Png())).Is(200).Attribute("img[src*=messages]", "src");
        var hook = Regex.Match((await ada.Post("/chats/1/details?handler=webhook", ("bot", "Deploys"))).Text, @"/hooks/[\w-]+").Value;
        (await ada.Post(hook, ("payload", """{"text": "Deployed *release*"}"""))).Is(200);

        Directory.CreateDirectory(Folder["slack/general"]);
        await File.WriteAllTextAsync(Folder["slack/users.json"], """[{"id": "U1", "name": "kim"}]""");
        await File.WriteAllTextAsync(Folder["slack/channels.json"], """[{"id": "C1", "name": "general", "members": ["U1"]}]""");
        await File.WriteAllTextAsync(Folder["slack/general/2020-01-01.json"], """
            [{"user": "U1", "ts": "1577880000.1", "text": "An *old* release", "reactions": [{"name": "eyes", "users": ["U1"]}]},
             {"user": "U1", "ts": "1577880001.1", "thread_ts": "1577880000.1", "text": "and its thread"}]
            """);
        await Old("import", "slack", Folder["slack"], "--join", "ada");
        return (ada, hook, file);
    }

    private static async Task<Dictionary<string, JsonElement>> Ask(Client ada)
    {
        var answers = new Dictionary<string, JsonElement>();
        string[] paths =
            ["/chats", "/chats/1", "/chats/1?limit=2", "/chats/1?after=1", "/chats/3", "/search?q=release&limit=2", "/chats/9"];
        foreach (var path in paths)
            answers[path] = (await ada.Api("GET", path)).Json;
        return answers;
    }

    private static async Task HoldsAll(Client ada, IEnumerable<KeyValuePair<string, JsonElement>> answers, string hook, string file)
    {
        foreach (var (path, then) in answers)
            Release.AssertCompatible(then, (await ada.Api("GET", path)).Json, path);
        Assert.NotEmpty(await ada.Bytes(file));
        (await ada.Post(hook, ("payload", """{"text": "Still posting"}"""))).Is(200);
        Assert.Equal("Still posting", (await ada.Get("/chats/1")).Messages[^1]);
    }

    private Task<string> Old(params string[] arguments) => Release.V1_0.Run(Node.Password, [.. arguments, "--data", Data]).Success();
}
