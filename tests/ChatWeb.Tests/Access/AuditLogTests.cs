using ChatWeb.Core.Auditing;
using ChatWeb.Core.Export;
using ChatWeb.Core.Maintenance;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Access;

public class AuditLogTests : SiteTest
{
    [Fact]
    public async Task The_audit_log_tells_who_did_what_and_holds_no_text_or_secret()
    {
        await Get<Database>().Run("delete from audit");
        var browser = new Client(Node.Url);
        await browser.Post("/sign-in", ("username", "my-password-by-mistake"), ("password", "x"));
        await browser.Post("/sign-in", ("username", "gael"), ("password", "a-near-miss"));
        await browser.Post("/sign-in", ("username", "gael"), ("password", Node.Password));
        var app = await Authenticator.SetUp(browser);
        var token = (await browser.Post("/settings?handler=token", ("label", "<Script>"))).Attribute(".secret input", "value");
        var webhook = await Get<IncomingWebhooks>().Create(Gael, General, "Builds");
        await AsMei.Post("/chats/browse", ("id", General));
        await Delete(await SendMessage("my own words"));
        await AsAda.Api("DELETE", $"/chats/{General}/messages/{(await SendMessage("rude words", from: Mei)).Id}");
        await AsGael.Api("DELETE", $"/chats/{General}/members/mei");
        await AsAda.Post($"/admin/people/{Mei.Id}?handler=role", ("role", "Guest"));
        await AsAda.Api("PUT", "/admin/cache/inbox", new { ttlSeconds = 90 });
        await Get<SlackExporter>().Write(Folder["export.zip"]);

        Assert.Equal(
            [
                "A sign-in failed: unknown username", "A sign-in as Gaël failed: wrong password", "Gaël signed in with a password",
                "Gaël set up an authenticator app", "Gaël created the API token “<Script>” for Gaël",
                "Gaël created the webhook Builds in General",
                "Mei joined General", "Ada deleted a message by Mei in General", "Gaël removed Mei from General", "Ada made Mei a guest",
                "Ada set the TTL of Inbox to 1m30s", "The command line exported every chat",
            ],
            (await Lines()).Reverse());
        var stored = await Get<Database>().Find<string>("select string_agg(a::text, '') from audit a");
        Assert.All(
            ["words", "by-mistake", "near-miss", Node.Password, token, webhook, app.Key], secret => Assert.DoesNotContain(secret, stored));
    }

    [Fact]
    public async Task It_is_filtered_by_topic_name_and_address_and_its_pages_keep_the_filter()
    {
        foreach (var name in Numbered(1, 30))
            await Get<Credentials>().CreateToken(Gael, name);
        await new Client(Node.Url).Post("/sign-in", ("username", "mei"), ("password", "a guess"));

        var first = await AsAda.Get("/admin/record?topic=Programs&q=gael");
        var second = await AsAda.Get(first.Attribute("#next-page", "href"));

        Assert.Equal(["26–31 of 31"], second.Texts(".pager small"));
        Assert.EndsWith("“m30” for Gaël", first.Texts(".audit-log li > span")[0]);
        Assert.Equal(["Ada added Gaël to General", "Ada joined General", "Ada started General"], await Lines("?q=genera"));
        Assert.Equal(["A sign-in as Mei failed: wrong password"], await Lines("?q=127.0.0.1"));
        Assert.Equal((2, 0), ((await Lines("?q=@MEI")).Length, (await Lines("?q=@me")).Length));
        (await AsAda.Get("/admin/record?topic=Gossip")).Is(400, "must be one of");
    }

    [Fact]
    public async Task A_change_that_is_refused_leaves_no_line_and_only_old_failures_are_swept()
    {
        await new Client(Node.Url).Post("/sign-in", ("username", "mei"), ("password", "a guess"));
        var before = await Lines();
        (await AsAda.Post($"/admin/people/{Ada.Id}?handler=role", ("role", "Member"))).Is(409);
        await Get<Database>().Run("update audit set at = now() - interval '5 years'");

        await Get<Cleanup>().Run();

        Assert.Equal(before[1..], await Lines());
    }

    [Fact]
    public void Every_action_has_a_category_and_a_sentence_for_new_and_old_rows() => Assert.All(Enum.GetValues<AuditAction>(), action =>
    {
        var args = "detail from to kind ttl domain".Split(' ').ToDictionary(name => name, name => $"[{name}]");
        string Sentence(string variant) => new AuditDescription(action, variant, args, "Ada", "Mei", Chat: null).PlainText;

        Assert.True(Enum.IsDefined(action.Category()));
        Assert.DoesNotContain("[detail]", Sentence(variant: ""));
        Assert.DoesNotMatch(@"\[(from|to|kind|ttl|domain)]", Sentence(variant: null));
    });

    [Fact]
    public async Task An_entry_stores_codes_and_values_and_no_sentence()
    {
        await Get<GroupSettings>().Rename(Ada, General, "{to} <b>");

        Assert.Equal("Ada renamed {to} <b> from “General” to “{to} <b>”", (await Lines())[0]);
        Assert.Equal(
            ["""{"to": "{to} <b>", "from": "General"}"""],
            await Get<Database>().List<string>("""
                select detail || args::text from audit where deed = 'Renamed' union select detail || args::text from chat_events
                """));
    }

    private async Task<string[]> Lines(string query = "") =>
        (await AsAda.Get($"/admin/record{query}")).Is(200).Texts(".audit-log li > span");
}
