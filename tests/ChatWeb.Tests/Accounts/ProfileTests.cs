using ChatWeb.Core.Erasure;
using ChatWeb.Core.Time;
using NetVips;

namespace ChatWeb.Tests.Accounts;

public class ProfileTests : SiteTest
{
    [Fact]
    public async Task A_name_and_a_mention_lead_to_a_card_whose_button_starts_the_direct_chat()
    {
        await Set("about", ("title", "<b>Chef</b>"), ("zone", "Asia/Tokyo"));
        await Set("status", ("status", "🌴 Away"), ("length", "1h"));
        await SendMessage("hello @gael", from: Gael);
        var page = await AsAda.Get($"/chats/{General}");
        var card = page.Attribute("article .author", "href");

        Assert.Equal(card, page.Attribute(".mention", "href"));
        (await AsAda.Get(card)).Is(200, "🌴 Away").Is(200, "in Asia/Tokyo");
        Assert.Equal(["<b>Chef</b>"], (await AsAda.Get(card)).Texts(".person b"));
        Assert.Equal($"/chats/{await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael])}", (await AsAda.Post(card)).Header("Location"));
        await Node.StopClockAt(await Node.Now() + TimeSpan.FromMinutes(61));
        Assert.Empty((await AsAda.Get(card)).Texts(".status"));
    }

    [Fact]
    public async Task A_new_picture_shows_at_the_same_address_and_outdates_no_chat()
    {
        await SendMessage("hello", from: Gael);
        var (address, head) = ((await AsAda.Get($"/chats/{General}")).Attribute("article .avatar img", "src"), await Head());
        var none = (await AsAda.Get(address)).Is(200, "<svg");

        (await AsGael.PostFile("/settings/profile?handler=picture", Samples.Png(900, 300))).Is(303);

        var shown = Image.NewFromBuffer(await AsAda.Bytes(address));
        Assert.Equal((256, 256, head), (shown.Width, shown.Height, await Head()));
        (await AsAda.Get(address, ("If-None-Match", none.Header("ETag")))).Is(200);
        (await AsAda.Get(address, ("If-None-Match", (await AsAda.Get(address)).Header("ETag")))).Is(304);
    }

    [Fact]
    public async Task A_guest_gets_neither_card_nor_picture_of_a_stranger_and_nobody_those_of_an_erased_person()
    {
        await AsGael.PostFile("/settings/profile?handler=picture", Samples.Png());
        await Set("about", ("title", "Chef"));
        var guest = await Node.ClientOf(await Node.AddPerson("kim", guest: true));

        (await guest.Get($"/people/{Gael.Id}")).Is(404, "in none of your chats");
        (await guest.Get($"/people/{Gael.Id}/picture")).Is(200, "<svg");
        Assert.Equal(["kim"], (await guest.Api("GET", "/people")).Json.GetProperty("people").EnumerateArray()
            .Select(each => $"{each.GetProperty("username")}"));
        await Get<PersonEraser>().Erase(Ada, Gael.Id, withMessages: false);
        Assert.DoesNotContain("Chef", (await AsAda.Get($"/people/{Gael.Id}")).Is(200, "was erased").Text);
        Assert.Equal(0, await Get<Core.Data.Database>().Find<long>("select count(*) from profiles"));
    }

    [Fact]
    public async Task What_cannot_be_taken_is_refused_with_its_cause_and_what_was_typed()
    {
        (await AsGael.PostFile(
            "/settings/profile?handler=picture", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>"u8.ToArray()))
            .Is(400, "not a JPEG, PNG");
        (await AsGael.Post("/settings/profile?handler=picture")).Is(400, "Choose a picture");
        (await AsGael.Post("/settings/profile?handler=about", ("title", "Chef"), ("zone", "../Mars")))
            .Is(400, "Pick a time zone").Is(400, "Chef");
        (await AsGael.Post("/settings/profile?handler=status", ("status", new string('x', 81)))).Is(400, "at most 80 characters");
        (await AsGael.Post("/settings/profile?handler=habits", ("theme", "2"))).Is(400, "System, Light or Dark");
        await Get<Core.Notifications.NotificationPreferences>()
            .SetQuietHours(Gael.Id, new(new(22, 0), new(7, 0), TimeZones.Find("Asia/Tokyo")));
        (await AsGael.Post("/settings/profile?handler=about", ("zone", ""))).Is(400, "quiet hours");
    }

    private async Task Set(string handler, params (string, object)[] fields) =>
        (await AsGael.Post($"/settings/profile?handler={handler}", fields)).Is(303);
}
