using ChatWeb.Core.Inbox;
using ChatWeb.Core.Notifications;

namespace ChatWeb.Tests.Notifications;

public class PreferenceTests : SiteTest
{
    [Fact]
    public async Task A_bad_choice_names_its_cause_keeps_what_was_typed_and_changes_nothing()
    {
        (string Handler, (string, object)[] Fields, string Cause)[] cases =
        [
            ("what", [("keywords", "kept"), ("level", "1")], "must be Everything, Mentions or Nothing"),
            ("what", [("keywords", string.Join(',', Numbered(1, 51))), ("level", "Nothing")], "at most 50 keywords"),
            ("what", [("keywords", new string('x', 81)), ("level", "Nothing")], "at most 80 characters"),
            ("quiet", [("from", "25:00"), ("until", "07:00"), ("zone", "UTC")], "such as 22:00 and 07:00"),
            ("quiet", [("from", "07:00"), ("until", "07:00"), ("zone", "UTC")], "at the same time"),
            ("quiet", [("zone", "Mars/Olympus"), ("from", "22:00"), ("until", "07:00")], "Pick a time zone"),
            ("quiet", [("zone", "../../etc/localtime"), ("from", "22:00"), ("until", "07:00")], "Pick a time zone"),
            ("quiet", [("zone", "Europe"), ("from", "22:00"), ("until", "07:00")], "Pick a time zone"),
        ];
        foreach (var (handler, fields, cause) in cases)
        {
            var page = (await AsGael.Post($"/settings/notifications?handler={handler}", fields)).Is(400, cause);
            Assert.Equal(fields[0].Item2, page.Attribute($"[name={fields[0].Item1}]", "value"));
        }
        (await AsGael.Post("/settings/notifications?handler=pause", ("length", "8d"))).Is(400, "at most 7d");

        Assert.Equal(0, await Get<Database>().Find<long>("select count(*) from preferences"));
    }

    [Fact]
    public async Task Any_keyword_can_be_stored_and_followed()
    {
        string[] odd = ["'", "\\", "a'b\\", "(", "|", "!", ":*", "<->", "\"", "👍", "\u0301", "\u200B", new('é', 80)];

        (await AsGael.Post("/settings/notifications?handler=what", ("level", "Mentions"), ("keywords", string.Join(',', odd)))).Is(303);
        await Get<NotificationPreferences>().SetDelivery(Gael.Id, hidesText: false, bySound: true, byMail: true);
        await SendMessage("a'b\\");
        await Node.AdvanceClock(TimeSpan.FromSeconds(4));

        Assert.NotNull((await Get<ChatList>().Of(Gael.Id)).Single().Sounded);
    }

    [Fact]
    public async Task Nothing_is_todays_mute_and_unmuting_returns_to_the_chats_own_choice()
    {
        var details = $"/chats/{General}/details";
        async Task<string> Chosen() => (await AsGael.Get(details)).Texts("[name=level] [selected]").Single();
        Assert.Equal("Mentions (your default)", await Chosen());

        await AsGael.Post($"{details}?handler=notify", ("level", "Everything"));
        await AsGael.Post($"{details}?handler=notify", ("level", "Nothing"));
        Assert.Equal("Nothing (muted)", await Chosen());
        Assert.Single((await AsGael.Get("/inbox")).Texts(".row.muted"));

        await AsGael.Post($"{details}?handler=mute", ("on", false));
        Assert.Equal("Everything", await Chosen());
    }

    [Fact]
    public async Task The_manifest_has_the_PNG_icons_that_phones_need()
    {
        var node = await StartNode("--PathBase=/chat");
        var icons = (await new Client(node.Url).Get("/manifest.webmanifest")).Json.GetProperty("icons").EnumerateArray()
            .Where(icon => $"{icon.GetProperty("type")}" == "image/png").ToList();

        Assert.Equal(["192x192", "512x512", "512x512"], icons.Select(icon => $"{icon.GetProperty("sizes")}"));
        using var http = new HttpClient { BaseAddress = new(node.Url) };
        foreach (var icon in icons)
        {
            using var picture = NetVips.Image.NewFromBuffer(await http.GetByteArrayAsync($"{icon.GetProperty("src")}"));
            Assert.Equal($"{icon.GetProperty("sizes")}", $"{picture.Width}x{picture.Height}");
        }
    }
}
