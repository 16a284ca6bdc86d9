using ChatWeb.Core.Emojis;
using ChatWeb.Core.Saved;
using Npgsql;

namespace ChatWeb.Tests.Operations;

public class HostingTests : SiteTest
{
    [Fact]
    [Trait("Category", "Slow")]
    public async Task Two_processes_migrate_together_and_serve_behind_nginx_with_no_sticky_routing()
    {
        var database = new NpgsqlConnectionStringBuilder(await SharedServers.Current.NewDatabase());
        using var redis = new TcpProxy(new System.Net.Sockets.UnixDomainSocketEndPoint(SharedServers.Current.Redis.TrimStart('!')));
        string[] settings =
        [
            $"--ConnectionStrings:Postgres=postgres://chatweb@localhost/{database.Database}?host={database.Host}",
            $"--ConnectionStrings:Redis=redis://127.0.0.1:{redis.Port}/0",
        ];
        string[] serve = ["--data", Folder.Root, "--urls", "http://127.0.0.1:0", "--Live:Heartbeat=01:00:00", .. settings];
        await using ChildProcess one = ChildProcess.ChatWeb(serve), two = ChildProcess.ChatWeb(serve);
        var (upstreams, port) = (await Task.WhenAll(one.Url(), two.Url()), ChildProcess.FreePort());
        await using var nginx = await Nginx.Start(Folder, port, $$"""
            upstream nodes { {{string.Concat(upstreams.Select(url => $"server {new Uri(url).Authority};"))}} }
            server { listen 127.0.0.1:{{port}}; location / { proxy_pass http://nodes; } }
            """);
        // With no heartbeat to make up for it, news sent before a node has subscribed would never reach it.
        await Wait.Until(() => redis.Count("SUBSCRIBE(?s:.*):news") >= 2);
        var browser = new Client($"http://127.0.0.1:{port}");
        (await browser.Post(await one.WaitForOutput(@"/welcome/\S+"), ("username", "root"), ("password", Node.Password))).Is(303);
        var chat = (await browser.Post("/chats/new", ("kind", "Open"), ("name", "Both"))).Is(303).Header("Location");
        var query = $"?chat={chat.Split('/')[^1]}";
        using EventStream first = await browser.Listen(query), second = await browser.Listen(query);

        foreach (var text in Numbered(1, 6))
        {
            (await browser.Post($"{chat}/messages", ("content", text))).Is(303);
            Assert.Equal(text, (await browser.Get(chat)).Messages[^1]);
            await Task.WhenAll(first.Until($">{text}</p>"), second.Until($">{text}</p>"));
        }

        Assert.DoesNotContain("fail:", one.Output + two.Output);
    }

    [Fact]
    public async Task A_person_sees_their_own_send_on_a_node_that_has_heard_nothing_of_it()
    {
        var deaf = await StartNode($"--ConnectionStrings:Redis=!{Folder["nothing.sock"]}");
        foreach (var text in Numbered(1, 5))
        {
            await AsAda.At(deaf.Url).Get($"/chats/{General}");

            var cookie = (await AsAda.Post($"/chats/{General}/messages", ("content", text))).Header("Set-Cookie").Split(';')[0];

            Assert.Equal(text, (await AsAda.At(deaf.Url).Get($"/chats/{General}", ("Cookie", cookie))).Messages.LastOrDefault());
        }
        await Get<GroupSettings>().MakePrivate(Ada, General);
        await Get<Members>().Remove(Gael, General, Ada.Id);
        await Wait.Until(async () => (await AsAda.At(deaf.Url).Get($"/chats/{General}")).Status == 404);
    }

    [Fact]
    public async Task Under_a_prefix_every_link_has_it_exactly_once()
    {
        var ada = AsAda.At((await StartNode("--PathBase=/chat/")).Url);
        var message = (await SendMany(60))[^1];
        await SendMessage("@ada", replyTo: message);
        await Get<MessageReactions>().React(Ada, General, message.Id, "👍", on: true);
        await ada.Upload(General, [("a.txt", [1]), ("b.gif", Samples.Animation()), ("c.wav", Samples.Wav(1))], "#general :wave2:");
        await Get<CustomEmojis>().Add(Ada, "wave2", Samples.Animation());
        await Get<PinnedMessages>().Set(Ada, General, message.Id, on: true);
        await Get<SavedMessages>().Save(Ada.Id, message);
        await Reply(message, "inside", Gael);
        var chat = $"/chats/{General}";
        string[] paths =
        [
            "/", chat, $"{chat}/details", $"{chat}/threads/{message.Id}", $"{chat}/messages/{message.Id}/actions", "/chats/new",
            "/chats/browse", "/search?q=m", "/mentions", "/settings", "/admin/people", "/admin/cache", "/sign-in", "/nowhere",
            $"{chat}/pins", $"{chat}/files", $"{chat}/date", $"{chat}/messages/{message.Id}/remind", $"/people/{Gael.Id}", "/threads",
            "/saved", "/emoji", "/emoji/picker", "/settings/profile", "/switcher?q=g",
        ];
        // A node without the prefix shares this Redis, and must not lend it links.
        await AsAda.Get(chat);

        var links = (await Task.WhenAll(paths.Select(path => ada.Get(path))))
            .SelectMany(page => page.Html.All.SelectMany(element => element.Attributes))
            .Where(attribute => attribute.Name is "href" or "src" or "srcset" or "action" or "hx-get" or "hx-post"
                && attribute.Value.StartsWith('/'))
            .Select(attribute => attribute.Value)
            .Append((await ada.Post($"{chat}/messages", ("content", "x"))).Header("Location"))
            .Append((await new Client(ada.Url).Get(chat)).Header("Location"))
            .Append(new Uri((await ada.Post("/admin/people?handler=invite")).Attribute(".secret input", "value")).AbsolutePath)
            .Append((await ada.Get("/manifest.webmanifest")).Json.GetProperty("start_url").GetString())
            .Distinct().ToList();

        Assert.All(links, link => Assert.Matches("^/chat/(?!chat/)", link));
        foreach (var asset in links.Where(link => link.Contains("/assets/")))
            Assert.NotEmpty((await ada.Get(asset["/chat".Length..])).Is(200).Text);
    }

    [Theory]
    [InlineData("--Proxies=", "http://127.0.0.1:")]
    [InlineData("--Proxies=10.0.0.0/8", "http://127.0.0.1:")]
    [InlineData("--Proxies=127.0.0.1", "https://chat.example/")]
    [InlineData("--Proxies:0=127.0.0.1", "https://chat.example/")]
    public async Task Forwarded_headers_count_only_from_a_configured_proxy(string proxies, string start)
    {
        var ada = AsAda.At((await StartNode(proxies)).Url);

        var page = await ada.Send(
            HttpMethod.Post,
            "/admin/people?handler=invite",
            null,
            [("X-Forwarded-For", "192.0.2.1"), ("X-Forwarded-Proto", "https"), ("X-Forwarded-Host", "chat.example")]);

        Assert.StartsWith(start, page.Attribute(".secret input", "value"));
    }
}
