namespace ChatWeb.Tests.Operations;

public class AssetTests : SiteTest
{
    [Fact]
    public async Task The_styles_need_neither_light_dark_nor_nesting_so_that_older_browsers_can_be_read()
    {
        var styles = (await AsAda.Get("/assets/any/style.css")).Is(200, "prefers-color-scheme:dark").Text;

        Assert.DoesNotContain("light-dark(", styles);
        Assert.DoesNotContain("&", styles);
    }

    [Fact]
    public async Task The_script_of_a_chat_page_is_at_most_40_KB_gzipped()
    {
        using var http = new HttpClient { DefaultRequestHeaders = { { "Accept-Encoding", "gzip" } } };
        var scripts = (await AsAda.Get($"/chats/{General}")).Html.QuerySelectorAll("script[src]")
            .Select(script => script.GetAttribute("src")).Append("/worker.js");

        var sizes = await Task.WhenAll(scripts.Select(script => http.GetByteArrayAsync(Node.Url + script)));

        Assert.InRange(sizes.Sum(bytes => bytes.Length), 10_000, 40_000);
    }

    [Fact]
    public async Task The_script_that_loads_on_first_use_is_at_most_20_KB_gzipped()
    {
        using var http = new HttpClient { DefaultRequestHeaders = { { "Accept-Encoding", "gzip" } } };

        var scripts = await Task.WhenAll(
            ((string[])["tools", "passkeys"]).Select(name => http.GetByteArrayAsync($"{Node.Url}/assets/any/{name}.js")));

        Assert.InRange(scripts.Sum(bytes => bytes.Length), 1000, 20_000);
    }
}
