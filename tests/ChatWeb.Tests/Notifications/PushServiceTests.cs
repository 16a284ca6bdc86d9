using ChatWeb.Core.Notifications.Push;

namespace ChatWeb.Tests.Notifications;

/// <summary>What the vendors' services ask for, and answer.</summary>
public class PushServiceTests : NotifyingTest
{
    [Fact]
    public async Task A_push_that_Edge_throttles_with_406_comes_later_with_its_badge_in_both_places()
    {
        var browser = await Pushes.Subscribe(AsGael);
        await Pushes.RespondWith(browser, 406, retryAfter: 60);
        await SendMessage("@gael hello");
        await Node.AdvanceClock(Delay);
        await Wait.Until(() => Pushes.AttemptsAt(browser) is [_]);
        await Pushes.RespondWith(browser, 201);

        await Node.AdvanceClock(TimeSpan.FromSeconds(61));

        var push = await Pushes.Receives(browser);
        Assert.Equal(("1", "1"), (push["app_badge"], $"{push.Json.GetProperty("app_badge")}"));
    }

    [Theory]
    [InlineData("""{"reason":"BadJwtToken"}""", null, "BadJwtToken")]
    [InlineData("""{"errno":109,"message":"VAPID public key mismatch"}""", null, "VAPID public key mismatch")]
    [InlineData("the key of\n/fcm/send/0123456789abcdef0123456789abcdef0123456789 is <wrong>", null, "the key of … is <wrong>")]
    [InlineData("", "The channel is not authorized", "The channel is not authorized")]
    public async Task An_admin_sees_the_services_reason_and_a_member_only_its_status(string body, string? header, string shown)
    {
        var browser = await Pushes.Subscribe(AsGael);
        await Pushes.RespondWith(
            browser, 403, text: body, headers: header is null ? null : new Dictionary<string, string> { ["X-WNS-Error-Description"] = header });

        var page = await Choose(AsGael, "test", ("id", (await Get<PushDevices>().Of(Gael.Id))[0].Id));

        Assert.DoesNotContain("It says", page.Is(424, "answered 403").Text);
        Assert.EndsWith($"answered 403. It says: {shown}", (await AsAda.Get("/admin/notifications")).Texts("#push .failure")[0]);
    }
}

public class PushContactTests
{
    [Theory]
    [InlineData("https://chat.team.org/chat", "https://chat.team.org")]
    [InlineData("https://chat.local", null)]
    [InlineData("https://CHAT.Office.LOCAL.:8443", null)]
    [InlineData("https://chat.invalid", null)]
    [InlineData("https://chat.home.arpa", null)]
    [InlineData("https://chat", null)]
    [InlineData("https://10.0.0.5", null)]
    [InlineData("http://chat.team.org", null)]
    public void The_contact_is_the_site_only_if_that_is_public(string site, string? contact) =>
        Assert.Equal(contact ?? "mailto:chatweb@example.com", PushSender.ContactOf(new(site)));
}
