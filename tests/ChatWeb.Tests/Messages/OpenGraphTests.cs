using System.Text;
using ChatWeb.Core.Previews;

namespace ChatWeb.Tests.Messages;

/// <summary>Pages as other people's servers really send them.</summary>
public class OpenGraphTests() : SiteTest(PushService.Allowed)
{
    private async Task<string> TitleOf(Website web, string path) => (await Get<OpenGraphReader>().Read(web.Url + path, default))?.Title;

    [Fact]
    public async Task A_title_is_decoded_as_browsers_do()
    {
        (string Title, int CodePage, string Type, string Before)[] cases =
        [
            ("Café ouvert – 5 €", 1252, "text/html; charset=ISO-8859-1", ""),
            ("Café ouvert – 5 €", 1252, "text/html; charset=\"us-ascii\"", ""),
            ("Café ouvert – 5 €", 1252, "text/html", ""),
            ("Café ouvert – 5 €", 1252, "text/html", "<meta http-equiv=Content-Type content='text/html; charset=latin1'>"),
            ("Café ouvert", 65001, "TEXT/HTML; charset=", ""),
            ("Café ouvert", 65001, "text/html; charset=nonsense", "<meta charset=utf-16>"),
            ("Café ouvert", 65001, "text/html", "<meta name=description content='About charset=koi8-r'>"),
            ("Café ouvert", 65001, "text/html; charset=utf-8", "<meta charset=iso-8859-1>"),
            ("Café ouvert", 65001, "text/html; charset=iso-8859-1", "\uFEFF"),
            ("Café ouvert", 1200, "text/html", "\uFEFF"),
            ("Привет", 1251, "text/html", "<meta charset='cp1251'>"),
            ("똠방각하", 949, "text/html; charset=euc-kr", ""),
            ("表示", 50220, "text/html; charset=iso-2022-jp", ""),
        ];
        await using var web = await Website.Start();

        foreach (var (title, codePage, type, before) in cases)
        {
            var bytes = (CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage)).GetBytes($"{before}<title>{title}</title>");
            Assert.Equal((type, before, title), (type, before, await TitleOf(web, $"/bytes?hex={Convert.ToHexString(bytes)}&type={Uri.EscapeDataString(type)}")));
        }
    }

    [Theory]
    [InlineData("/late", "Late")]
    [InlineData("/endless?gzip=false", "Größe")]
    [InlineData("/endless?gzip=true", "Größe")]
    [InlineData("/damaged?encoding=gzip", "")]
    [InlineData("/damaged?encoding=br", "")]
    public async Task A_page_gives_the_title_that_its_start_has(string path, string title)
    {
        await using var web = await Website.Start();

        Assert.Equal(title, await TitleOf(web, path) ?? "");
    }
}
