using System.Net;
using System.Net.Sockets;
using ChatWeb.Core.Outbound;
using ChatWeb.Core.Previews;

namespace ChatWeb.Tests.Notifications;

/// <summary>Through tinyproxy, which would also connect to the forbidden address.</summary>
public class OutboundProxyTests : SiteTest
{
    private Tinyproxy proxy;
    private Website website;

    private int Port => new Uri(website.Url).Port;

    public override async ValueTask InitializeAsync()
    {
        (proxy, website) = (await Tinyproxy.Start(), await Website.Start());
        ExtraSettings.AddRange(PushService.Allowed, $"--Outbound:Proxy={proxy.Url}", "--Notify:Delay=0");
        await base.InitializeAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await website.DisposeAsync();
        await proxy.DisposeAsync();
    }

    [Fact]
    public async Task Pushes_and_previews_go_through_the_proxy()
    {
        await using var pushes = await PushService.Start();
        var browser = await pushes.Subscribe(AsGael);
        await Get<SiteSettings>().ShowPreviews(Ada, on: true);

        await SendMessage($"@gael {website.Url}/plain");

        await pushes.Receives(browser);
        await Wait.Until(async () => (await LastMessage()).Previews is [{ Title: "Plain" }]);
        await proxy.Process.WaitForOutput($"CONNECT 127.0.0.1:{Port} ");
        await proxy.Process.WaitForOutput($"CONNECT 127.0.0.1:{new Uri(browser.Endpoint).Port} ");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_private_address_is_refused_as_a_literal_as_a_name_and_after_a_redirect(bool proxyResolves)
    {
        using var client = Client(proxyResolves, found: "127.0.0.2");
        string[] urls = [$"{website.ForbiddenUrl}/plain", $"{website.ForbiddenUrl.Replace("127.0.0.2", "localhost")}/plain", $"{website.Url}/away"];

        foreach (var url in urls)
            Assert.IsType<ForbiddenAddressException>(await Failure(client, url));

        Assert.Equal(["127.0.0.1/away"], website.Requests);
    }

    [Fact]
    public async Task The_proxy_is_given_the_address_that_was_checked_and_the_site_its_name()
    {
        using var client = Client(proxyResolves: false, found: "127.0.0.1");

        Assert.Contains("Plain", await client.ForFetching.GetStringAsync($"http://tides.example:{Port}/plain"));

        Assert.Equal(["tides.example/plain"], website.Requests);
        await proxy.Process.WaitForOutput($"CONNECT 127.0.0.1:{Port} ");
    }

    [Fact]
    public async Task A_name_that_cannot_be_checked_goes_to_the_proxy_only_if_the_operator_says_so()
    {
        using OutboundClient careful = Client(proxyResolves: false, found: null), trusting = Client(proxyResolves: true, found: null);
        var url = $"http://localhost:{Port}/plain";

        Assert.Contains("Outbound:ProxyResolves", (await Failure(careful, url)).Message);
        Assert.Contains("Plain", await trusting.ForFetching.GetStringAsync(url));
        await Assert.ThrowsAsync<HttpRequestException>(() => trusting.ForSending.PostAsync(url, null));
        Assert.Single(website.Requests);
    }

    [Fact]
    public async Task A_proxy_that_refuses_or_is_down_is_named_and_not_needed_for_the_networks_of_NoProxy()
    {
        var down = $"http://127.0.0.1:{ChildProcess.FreePort()}";
        using OutboundClient wrong = Client(url: proxy.Url.Replace("secret", "guess")), stuck = Client(url: down),
            direct = Client(url: down, noProxy: true);

        Assert.Contains("wants a user and password", (await Failure(wrong, $"{website.Url}/plain")).Message);
        Assert.Contains("Outbound:Proxy does not answer", (await Failure(stuck, $"{website.Url}/plain")).Message);
        Assert.Contains("Plain", await direct.ForFetching.GetStringAsync($"{website.Url}/plain"));
    }

    private static async Task<Exception> Failure(OutboundClient client, string url) =>
        (await Assert.ThrowsAsync<HttpRequestException>(() => client.ForFetching.GetAsync(url))).GetBaseException();

    /// <param name="found">What every name leads to.</param>
    private OutboundClient Client(bool proxyResolves = false, string found = null, string url = null, bool noProxy = false)
    {
        IPNetwork[] allowed = [IPNetwork.Parse("127.0.0.1/32")];
        var connector = new OutboundConnector(new(allowed, new(url ?? proxy.Url), noProxy ? allowed : [], proxyResolves))
        {
            LookUp = (_, _) => Task.FromResult<IPAddress[]>(found is null ? throw new SocketException() : [IPAddress.Parse(found)]),
        };
        return new(connector, Wait.Timeout);
    }
}
