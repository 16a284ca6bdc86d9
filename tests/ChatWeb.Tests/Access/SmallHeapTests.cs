using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Access;

/// <summary>The real program with 512 MB of heap, which no input may exhaust.</summary>
[Trait("Category", "Extras")]
public class SmallHeapTests : SiteTest
{
    [Fact]
    public async Task A_node_outlives_floods_of_large_requests()
    {
        await using var node = Capped("serve", "--urls", "http://127.0.0.1:0");
        var (stranger, ada) = (new Client(await node.Url()), AsAda.At(await node.Url()));

        await FormsOfManyFieldsAreRefused(stranger, ada);
        await PicturesOfManyPeopleAreAllTaken(await node.Url());
        await APayloadOfManyPartsIsRefused(stranger);

        (await ada.Api("POST", $"/chats/{General}/messages", new { content = "still here" })).Is(201);
        Assert.DoesNotContain("fail:", node.Output);
    }

    [Theory]
    [InlineData("random/2020-01-01.json", """[{"ts": "1.0", "text": "X"}]""", 'x', "One of its records has more than 8 MB")]
    [InlineData("users.json", """[{"id": "U1"}X]""", ' ', "at most 128 MB")]
    public async Task An_import_names_a_file_that_is_too_large_to_hold(string name, string json, char filler, string words)
    {
        await using (var zip = await ZipFile.OpenAsync(Folder["bomb.zip"], ZipArchiveMode.Create))
        {
            await Write(zip, "channels.json", ["""[{"id": "C1", "name": "random"}]"""]);
            await Write(zip, name, [json.Split('X')[0], .. Enumerable.Repeat(new string(filler, 1 << 20), 300), json.Split('X')[1]]);
        }

        var (code, output) = await Capped("import", "slack", Folder["bomb.zip"]).Exit();

        Assert.Equal(1, code);
        Assert.Matches($"{name}.*{words}", output);
    }

    [Fact]
    public async Task An_import_does_not_hold_many_large_records_at_once()
    {
        var padding = new string('x', 4 << 20);
        await using (var zip = await ZipFile.OpenAsync(Folder["wide.zip"], ZipArchiveMode.Create))
        {
            await Write(zip, "channels.json", ["""[{"id": "C1", "name": "random"}]"""]);
            await Write(zip, "random/2020-01-01.json", Enumerable.Range(1, 130)
                .SelectMany(number => new[] { number == 1 ? "[" : ",",
                    $$"""{"ts": "{{number}}.0", "user": "U1", "text": "hi", "more": "{{""}}""", padding, "\"}" }).Append("]"));
        }

        Assert.Contains("130 imported", await Capped("import", "slack", Folder["wide.zip"]).Success());
    }

    private async Task FormsOfManyFieldsAreRefused(Client stranger, Client ada)
    {
        static byte[] Fields(int count, int nameLength) => Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, count)
            .Select(number => $"--b\r\nContent-Disposition: form-data; name=\"{$"{number}".PadLeft(nameLength, 'n')}\"\r\n\r\n\r\n")));
        var (longNames, manyFields) = (Fields(110, 11_000), Fields(2000, 1));

        foreach (var (client, path) in new[] { (stranger, "/sign-in"), (stranger, $"/chats/{General}/messages"), (ada, "/settings/profile?handler=picture") })
        {
            // Only a route that takes files has reason to read any of it.
            var starts = Enumerable.Repeat(longNames, 40).Append(manyFields).Select(start => path == "/sign-in" ? [] : start);
            Assert.All(await Task.WhenAll(starts.Select(start => StatusAfter(start, client, path))),
                line => Assert.StartsWith("HTTP/1.1 413", line));
        }
        (await ada.Post("/chats/new", [.. Numbered(1, 1001).Select(name => (name, (object)""))])).Is(413, "1,000 fields");
    }

    /// <summary>Announces a form of 10 MB, and sends only its start. HttpClient would read no answer until it had sent all.</summary>
    private static async Task<string> StatusAfter(byte[] start, Client client, string path)
    {
        using var connection = new TcpClient();
        await connection.ConnectAsync(IPAddress.Loopback, new Uri(client.Url).Port);
        await connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes(
            $"POST {path} HTTP/1.1\r\nHost: localhost\r\nCookie: chatweb={client.SignIn}\r\n" +
            "Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 10000000\r\n\r\n"));
        await connection.GetStream().WriteAsync(start);
        using var answer = new StreamReader(connection.GetStream());
        return await answer.ReadLineAsync().WaitAsync(Wait.Timeout);
    }

    private async Task PicturesOfManyPeopleAreAllTaken(string url)
    {
        byte[] picture = [.. Samples.Png(), .. new byte[18 << 20]];
        var clients = await Task.WhenAll(
            Numbered(1, 30).Select(async username => await Node.ClientOf(await Node.AddPerson(username), url)));

        Assert.All(await Task.WhenAll(clients.Select(client => client.PostFile("/settings/profile?handler=picture", picture))),
            response => response.Is(303));
    }

    private async Task APayloadOfManyPartsIsRefused(Client stranger)
    {
        var hook = $"/hooks/{await Get<IncomingWebhooks>().Create(Ada, General, "Builds")}";
        var many = Enumerable.Repeat(new { }, 300_000);

        foreach (var payload in new object[] { new { attachments = many }, new { attachments = new[] { new { fields = many } } }, new { blocks = many } })
            (await stranger.Send(HttpMethod.Post, hook, JsonContent.Create(payload))).Is(413, "msg_too_long");
    }

    private ChildProcess Capped(params string[] arguments) =>
        ChildProcess.ChatWeb([.. Installation, .. arguments, "--data", Folder.Root],
            new Dictionary<string, string> { ["DOTNET_GCHeapHardLimit"] = "0x20000000" });

    private static async Task Write(ZipArchive zip, string name, IEnumerable<string> pieces)
    {
        await using var entry = new StreamWriter(await zip.CreateEntry(name, CompressionLevel.Fastest).OpenAsync());
        foreach (var piece in pieces)
            await entry.WriteAsync(piece);
    }
}
