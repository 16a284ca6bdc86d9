using System.Net;
using ChatWeb.Core.Outbound;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace ChatWeb.Tests.Notifications;

/// <summary>One server listens on two loopback addresses, and only the first is allowed.</summary>
public sealed class OutboundTests : IAsyncLifetime
{
    private readonly OutboundClient client = Allowing("127.0.0.1/32", Wait.Timeout);
    private WebApplication server;
    private string allowed;
    private string forbidden;
    private int hits;

    public async ValueTask InitializeAsync()
    {
        var builder = WebApplication.CreateSlimBuilder(["--urls=http://127.0.0.1:0;http://127.0.0.2:0"]);
        builder.Logging.ClearProviders();
        server = builder.Build();
        server.Map("/page", () => $"hit {Interlocked.Increment(ref hits)}");
        server.Map("/redirect", (string to) => Results.Redirect(to, preserveMethod: true));
        server.Map("/loop", () => Interlocked.Increment(ref hits) < 100 ? Results.Redirect("/loop") : Results.Ok());
        server.Map("/large", context => context.Response.WriteAsync(new string('x', OutboundClient.MaxResponseBytes + 1)));
        server.Map("/stalls", async (HttpContext context) =>
        {
            await context.Response.WriteAsync("a start");
            await Task.Delay(Wait.Timeout, context.RequestAborted);
        });
        await server.StartAsync();
        (allowed, forbidden) = (server.Urls.First(), server.Urls.Last());
    }

    public async ValueTask DisposeAsync() => await server.DisposeAsync();

    [Fact]
    public async Task The_address_is_checked_after_the_lookup_and_on_every_redirect()
    {
        using var strict = Allowing("127.0.0.3/32", Wait.Timeout);
        Func<Task>[] calls =
        [
            () => client.ForFetching.GetAsync($"{forbidden}/page"),
            () => client.ForSending.PostAsync($"{forbidden}/page", null),
            () => client.ForFetching.GetAsync($"{allowed}/redirect?to={forbidden}/page"),
            () => strict.ForFetching.GetAsync($"{allowed.Replace("127.0.0.1", "localhost")}/page"),
        ];
        foreach (var call in calls)
            Assert.IsType<ForbiddenAddressException>((await Assert.ThrowsAsync<HttpRequestException>(call)).GetBaseException());

        Assert.Equal(
            HttpStatusCode.TemporaryRedirect, (await client.ForSending.PostAsync($"{allowed}/redirect?to=/page", null)).StatusCode);
        Assert.Equal("hit 1", await client.ForFetching.GetStringAsync($"{allowed}/redirect?to=/page"));
    }

    [Fact]
    public async Task Redirects_size_and_time_are_bounded_even_for_a_caller_that_streams()
    {
        using var hasty = Allowing("127.0.0.1/32", TimeSpan.FromMilliseconds(300));

        Assert.Equal(HttpStatusCode.Redirect, (await client.ForFetching.GetAsync($"{allowed}/loop")).StatusCode);
        Assert.Equal(OutboundClient.MaxRedirects + 1, hits);
        await Assert.ThrowsAsync<HttpRequestException>(() => client.ForFetching.GetStreamAsync($"{allowed}/large"));
        var late = await Assert.ThrowsAsync<HttpRequestException>(() => hasty.ForSending.GetStreamAsync($"{allowed}/stalls"));
        Assert.StartsWith("No answer within", late.Message);
    }

    private static OutboundClient Allowing(string network, TimeSpan timeout) =>
        new(new(new([IPNetwork.Parse(network)], Proxy: null, NoProxy: [], ProxyResolves: false)), timeout);
}
