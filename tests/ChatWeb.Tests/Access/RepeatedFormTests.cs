using ChatWeb.Core.Maintenance;

namespace ChatWeb.Tests.Access;

/// <summary>Gaël has a page with the form that renews his recovery codes.</summary>
public class RepeatedFormTests : SiteTest
{
    private const string Renew = "/settings/security?handler=recovery";

    private string key;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Authenticator.SetUp(AsGael);
        key = (await AsGael.Get("/settings/security")).Attribute("#codes [name=formKey]", "value");
    }

    [Fact]
    public async Task A_late_reload_changes_nothing_and_says_so()
    {
        await Send();
        var saved = await StoredCodes();
        await Get<Database>()
            .Run("update submitted_forms set answered_at = answered_at - interval '1 day', expires_at = expires_at - interval '1 day'");
        await Get<Cleanup>().Run();

        (await Send()).Is(409, "sent already");

        Assert.Equal(saved, await StoredCodes());
    }

    [Fact]
    public async Task A_reload_after_signing_out_does_not_show_the_codes_and_nor_does_the_database()
    {
        var code = (await Send()).Texts("textarea").Single()[..19];
        await AsGael.Post("/sign-out");

        Assert.DoesNotContain(code, (await Send()).Is(409).Text);
        Assert.DoesNotContain("Status", await Get<Database>().Find<string>("select encode(answer, 'escape') from submitted_forms"));
    }

    [Fact]
    public async Task A_form_that_was_refused_can_be_sent_again()
    {
        await Node.AgeSignIns();
        (await Send()).Is(403);
        await Get<Database>().Run("update credentials set proved_at = now()");

        (await Send()).Is(200, "Recovery codes");
    }

    [Fact]
    public async Task The_form_in_the_answer_has_a_new_key_and_works()
    {
        var first = await Send();
        key = first.Attribute("#codes [name=formKey]", "value");

        Assert.NotEqual(first.Texts("textarea"), (await Send()).Is(200).Texts("textarea"));
    }

    [Fact]
    public async Task Without_script_a_double_click_on_a_reaction_toggles_it_once_for_each_person()
    {
        var message = await SendMessage("hello");
        await Get<MessageReactions>().React(Ada, General, message.Id, "👍", on: true);
        var action = (await AsGael.Get($"/chats/{General}")).Attribute("form.reactions", "action");

        foreach (var client in new[] { AsGael, AsGael, AsAda })
            (await client.Post(action, ("emoji", "👍"))).Is(303);

        Assert.Equal([Gael.Id], (await Get<Timeline>().Get(General, message.Id)).Reactions.Single().People);
    }

    private Task<TestResponse> Send() => AsGael.Post(Renew, ("formKey", key));

    private Task<string> StoredCodes() => Get<Database>().Find<string>("select recovery::text from one_time_codes");
}
