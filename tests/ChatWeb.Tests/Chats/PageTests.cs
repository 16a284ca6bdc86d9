namespace ChatWeb.Tests.Chats;

/// <summary>What every page and partial answers, whatever it is about.</summary>
public class PageTests : SiteTest
{
    private static readonly (string, string) FromHtmx = ("HX-Request", "true");

    [Theory]
    [InlineData("/")]
    [InlineData("/chats/1")]
    [InlineData("/chats/1?around=1")]
    [InlineData("/chats/1/details")]
    [InlineData("/chats/new")]
    [InlineData("/search?q=hello")]
    [InlineData("/settings")]
    [InlineData("/admin/cache")]
    public async Task Htmx_gets_a_page_without_the_layout_around_it(string path)
    {
        var (whole, part) = ((await AsAda.Get(path)).Is(200), (await AsAda.Get(path, FromHtmx)).Is(200));

        Assert.Equal(["General"], whole.Texts("nav .title"));
        Assert.Empty(part.Texts(".sidebar, script"));
        Assert.Contains(Assert.Single(part.Texts("h1, .bar h2")), whole.Texts("h1, .bar h2"));
    }

    [Theory]
    [InlineData("/inbox", 200)]
    [InlineData("/chats/1/messages", 200)]
    [InlineData("/chats/1/messages?after=soon", 400)]
    [InlineData("/chats/999", 404)]
    [InlineData("/nowhere", 404)]
    public async Task Every_answer_to_htmx_is_marked_as_ChatWebs_own(string path, int status)
    {
        Assert.Equal(Hosting.Build.Id, (await AsAda.Get(path, FromHtmx)).Is(status).Header("ChatWeb-Build"));
        Assert.Equal(Hosting.Build.Id, (await new Client(Node.Url).Get(path, FromHtmx)).Header("ChatWeb-Build"));
    }

    [Theory]
    [InlineData("GET", "/chats/1/messages/1/delete")]
    [InlineData("GET", "/chats/1/messages/1/edit")]
    [InlineData("GET", "/chats/1/messages/1/pin")]
    [InlineData("GET", "/chats/1/typing")]
    [InlineData("POST", "/chats/1")]
    [InlineData("POST", "/inbox")]
    [InlineData("PUT", "/chats/1/messages")]
    public async Task A_method_that_a_page_has_no_handler_for_is_refused(string method, string path)
    {
        await Say("hello");

        (await AsAda.Send(new(method), path, null)).Is(405, "does not take that method");

        Assert.Equal(["hello"], await Stored());
    }
}
