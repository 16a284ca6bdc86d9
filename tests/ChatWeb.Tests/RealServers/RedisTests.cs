using ChatWeb.Caching.Redis;
using ChatWeb.Core.Backup;

namespace ChatWeb.Tests.RealServers;

[Trait("Category", "Extras")]
public class RedisTests() : SiteTest("--Live:Heartbeat=01:00:00")
{
    [Theory]
    [InlineData("redis://:hunter2@{plain}", "does not accept the user and password")]
    [InlineData("redis://:right@{plain}/99", "does not have the database number")]
    [InlineData("redis://keyless:right@{plain}", "Give it the rule ~chatweb:*")]
    [InlineData("redis://deaf:right@{plain}", "Give it the rule &chatweb:*")]
    [InlineData("rediss://:right@localhost:{tls}", "certificate has expired or is not trusted")]
    [InlineData("rediss://:right@127.0.0.1:{tls}", "certificate is for another host name")]
    [InlineData("redis://:right@127.0.0.1:{tls}", "with rediss:// if it speaks TLS")]
    public async Task A_fault_in_the_address_is_one_line_in_the_log_and_the_reason_for_degraded(string form, string cause)
    {
        var tls = ChildProcess.FreePort();
        await using var redis = await RedisServer.Start(
            Folder, ["requirepass right", "user keyless on >right &* +@all", "user deaf on >right ~* resetchannels +@all", .. Tls(tls)]);
        await using var site = Serve(form.Replace("{plain}", redis.Address).Replace("{tls}", $"{tls}"));
        var ada = AsAda.At(await site.Url());

        (await ada.Post($"/chats/{General}/messages", ("content", "still works"))).Is(303);
        (await ada.Get($"/chats/{General}")).Is(200, "still works");

        (await ada.Get("/health/ready")).Is(200, "degraded: ").Is(200, cause);
        (await ada.Get("/admin/cache")).Is(200, cause);
        await site.Stop();
        Assert.Contains(cause, Assert.Single(site.Output.Split('\n'), line => !line.Contains("running at")));
        Assert.DoesNotContain("hunter2", site.Output);
    }

    [Fact]
    public async Task A_wrong_password_is_named_though_the_default_user_would_do()
    {
        await using var redis = await RedisServer.Start(Folder, "user chat on >right ~* &* +@all");
        Task<string> Output(string password) =>
            Command("token", "create", "ada", $"--ConnectionStrings:Redis=redis://chat:{password}@{redis.Address}").Success();

        Assert.Contains("does not accept the user and password", await Output("wrong"));
        Assert.DoesNotContain("Redis", await Output("right"));
    }

    [Fact]
    public async Task The_user_that_the_docs_give_is_enough_over_TLS_with_a_private_certificate()
    {
        var tls = ChildProcess.FreePort();
        await using var redis = await RedisServer.Start(Folder, [Repository.Snippet("servers.md", "redis"), .. Tls(tls)]);
        await using var site = ChildProcess.ChatWeb(
            ["--data", Folder.Root, "--urls", "http://127.0.0.1:0", .. Installation,
                $"--ConnectionStrings:Redis=rediss://chatweb:PASSWORD@localhost:{tls}?db=3"],
            environment: new() { ["SSL_CERT_FILE"] = Folder["certificate.pem"] });
        var ada = AsAda.At(await site.Url());

        await ada.Post($"/chats/{General}/messages", ("content", "news"));
        await ada.Get($"/chats/{General}");
        Assert.Contains("db3:keys=", await redis.Run("info keyspace"));
        await ada.Get("/admin/cache");
        (await ada.Post("/admin/cache?handler=purgeAll")).Is(303);

        Assert.DoesNotContain("keys=", await redis.Run("info keyspace"));
        Assert.Equal("healthy", (await ada.Get("/health/ready")).Text);
    }

    [Fact]
    public async Task Channels_that_are_taken_away_and_given_back_show_in_the_health_and_carry_news_again()
    {
        await using var redis = await RedisServer.Start(Folder, "user chat on >right ~* &* +@all");
        var setting = $"--ConnectionStrings:Redis=redis://chat:right@{redis.Address}";
        var (one, two) = (AsAda.At((await StartNode(setting)).Url), AsGael.At((await StartNode(setting)).Url));
        using var stream = await two.Listen($"?chat={General}");

        await redis.Run("acl setuser chat resetchannels");
        await Wait.Until(async () => (await two.Get("/health/ready")).Text.Contains("may not use channels"));
        await redis.Run("acl setuser chat &chatweb:*");
        await Wait.Until(async () => (await two.Get("/health/ready")).Text == "healthy");

        await one.Api("POST", $"/chats/{General}/messages", new { content = "at once" });
        await stream.Until("at once");
    }

    [Fact]
    public async Task On_a_cluster_entries_are_shared_and_purged_from_every_shard_and_a_restore_works()
    {
        string[] Shard() => ["cluster-enabled yes", $"cluster-port {ChildProcess.FreePort()}"];
        await using RedisServer one = await RedisServer.Start(Folder, Shard()), two = await RedisServer.Start(Folder, Shard());
        await one.Run("cluster addslotsrange 0 8191");
        await two.Run("cluster addslotsrange 8192 16383");
        await one.Run($"cluster meet 127.0.0.1 {two.Port} {(await two.Run("config get cluster-port")).Split('\n')[1]}");
        Task<string[]> OnBoth(string command) => Task.WhenAll(one.Run(command), two.Run(command));
        await Wait.Until(async () => (await OnBoth("cluster info")).All(info => info.Contains("state:ok")));
        var setting = $"--ConnectionStrings:Redis=redis://{one.Address}";
        var (ada, gael) = (AsAda.At((await StartNode(setting)).Url), AsGael.At((await StartNode(setting)).Url));
        var chats = await Task.WhenAll(Numbered(1, 12).Select(name => NewChat(name)));
        async Task Fill()
        {
            await Task.WhenAll(chats.Select(chat => ada.Get($"/chats/{chat}/messages")));
            Assert.DoesNotContain("0", await OnBoth("dbsize"));
        }

        await Fill();
        Assert.Contains("detail=redis", (await gael.Get($"/chats/{chats[0]}/messages")).CacheStatus);
        await ada.Post($"/chats/{chats[0]}/messages", ("content", "evicts"));
        await Wait.Until(async () => await OnBoth($"keys *V_Messages:{chats[0]}:*") is ["", ""]);
        (await ada.Post("/admin/cache?handler=purgeAll")).Is(303);
        Assert.Equal(["0", "0"], await OnBoth("dbsize"));

        await Fill();
        await Get<BackupWriter>().Write(Folder["backup.zip"]);
        Assert.StartsWith("Restored", await Command("restore", Folder["backup.zip"], "--force", setting).Success());
        Assert.Equal(["0", "0"], await OnBoth("dbsize"));
        Assert.Equal("healthy", (await ada.Get("/health/ready")).Text);
        Assert.Contains("database number", await Command("token", "create", "ada", $"{setting}/1").Success());
    }

    [Theory]
    [InlineData("redis://:hunter2@cache/zero", "must be a number")]
    [InlineData("cache,password=hunter2,tls=true", "the option 'tls', which")]
    [InlineData("cache,password=hunter2,ssl=hunter2", "the option 'ssl' a value")]
    [InlineData("http://:hunter2@cache", "must look like")]
    public void A_malformed_address_is_refused_by_its_fault(string setting, string reason)
    {
        var refusal = Assert.Throws<Refusal>(() => new RedisConnectionString(setting).Parse(Assert.Fail));

        Assert.Contains(reason, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.Message);
    }

    [Fact]
    public void An_option_in_a_URL_counts_or_is_named()
    {
        List<string> warnings = [];

        var options = new RedisConnectionString("redis://cache?db=2&ssl_cert_reqs=none&sslHost=other&password=a,b&name=c,d")
            .Parse(warnings.Add);

        Assert.Equal((2, "other", "a,b", 1), (options.DefaultDatabase, options.SslHost, options.Password, options.EndPoints.Count));
        Assert.Collection(
            warnings,
            unknown => Assert.Contains("'ssl_cert_reqs', which ChatWeb does not know", unknown),
            bad => Assert.Contains("'name' a value that it cannot have", bad));
    }

    private ChildProcess Serve(string redis) => Command("serve", "--urls", "http://127.0.0.1:0", $"--ConnectionStrings:Redis={redis}");

    private string[] Tls(int port)
    {
        Certificate.WriteTo(Folder);
        return
            [$"tls-port {port}", $"tls-cert-file {Folder["certificate.pem"]}", $"tls-key-file {Folder["key.pem"]}", "tls-auth-clients no"];
    }
}
