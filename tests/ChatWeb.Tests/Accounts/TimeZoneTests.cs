namespace ChatWeb.Tests.Accounts;

public class TimeZoneTests : SiteTest
{
    [Fact]
    public async Task A_date_search_that_is_reloaded_goes_by_the_zone_that_the_browser_gave()
    {
        await Node.StopClockAt(DateTimeOffset.Parse("2090-03-01T20:00Z"));
        await SendMessage("early in Tokyo");

        await OpenIn("Asia/Tokyo");

        Assert.Equal(["early in Tokyo"], (await AsGael.Get("/search?q=on:2090-03-02")).Texts(".results span[dir]"));
    }

    [Fact]
    public async Task The_zone_follows_the_browser_until_its_person_chooses_one()
    {
        await OpenIn("Asia/Tokyo");
        await AsGael.Post("/settings/profile?handler=about", ("title", "Chef"), ("zone", ""));
        Assert.Equal("Asia/Tokyo", await Zone());

        await OpenIn("Europe/Lisbon");
        Assert.Equal("Europe/Lisbon", await Zone());

        await AsGael.Post("/settings/profile?handler=about", ("zone", "Europe/Paris"));
        await OpenIn("Asia/Tokyo");
        Assert.Equal("Europe/Paris", await Zone());
    }

    [Theory]
    [InlineData("Asia/Calcutta", "Asia/Kolkata")]
    [InlineData("Europe/Kiev", "Europe/Kyiv")]
    [InlineData("US/Pacific", "America/Los_Angeles")]
    public async Task An_old_name_of_a_zone_is_looked_up_by_its_present_one(string old, string present)
    {
        await OpenIn(old);

        Assert.Equal(present, await Zone());
    }

    private async Task OpenIn(string zone) => (await AsGael.Listen("", ("ChatWeb-Zone", zone))).Dispose();

    private async Task<string> Zone() => (await AsAda.Api("GET", "/people/gael")).Json.GetProperty("timeZone").GetString();
}
