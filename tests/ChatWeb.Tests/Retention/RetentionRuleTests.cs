using ChatWeb.Core.Retention;

namespace ChatWeb.Tests.Retention;

/// <summary>Who sets which time, what they are asked, and what members are told.</summary>
public class RetentionRuleTests : SiteTest
{
    private ChatId managed;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        managed = await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Private, "Managed", [Mei], hasManagers: true);
    }

    [Theory]
    [InlineData(ChatKind.Open, null, null, 30, 7)]
    [InlineData(ChatKind.Direct, null, null, 10, 7)]
    [InlineData(ChatKind.Open, 90, null, 90, 7)]
    [InlineData(ChatKind.Open, 0, null, null, null)]
    [InlineData(ChatKind.Direct, 0, null, null, null)]
    [InlineData(ChatKind.Open, null, 5, 5, null)]
    [InlineData(ChatKind.Open, null, 60, 30, 7)]
    internal void A_chat_follows_the_narrowest_rule(ChatKind kind, int? days, int? managerDays, int? messageDays, int? fileDays) =>
        Assert.Equal(
            new(messageDays, fileDays, KeepsPins: false),
            new SiteRetention(30, 10, 7, null, KeepsPins: false, ManagersMayShorten: true)
                .RuleFor(new(General, kind, "", days, managerDays, IsHeld: false, IsDeleted: false)));

    [Fact]
    public async Task The_page_says_how_much_would_go_and_changes_nothing_until_it_is_confirmed()
    {
        await AsAda.Upload(General, "a.txt", [1, 2, 3], "old");
        await SendMessage("old too");
        await AgeBy(days: 40);

        var question = (await AsAda.Post("/admin/retention?handler=review", ("days", 30))).Is(200, "Apply these rules?");
        Assert.Equal(["2 messages", "1 file"], question.Texts(".consequences b"));
        Assert.Equal(SiteRetention.Off, await Get<SiteRetentionEditor>().Read());

        (await AsAda.Post("/admin/retention?handler=apply", ("days", question.Attribute("[name=days]", "value")))).Is(303);
        Assert.Equal(30, (await Get<SiteRetentionEditor>().Read()).Days);
        Assert.Equal(2, (await Stored()).Length);
    }

    [Fact]
    public async Task Each_chat_whose_rule_changes_gets_a_system_message_and_shows_the_rule_in_its_details()
    {
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Gael, [Mei]);
        (await AsAda.Api("PUT", $"/chats/{managed}/retention", new { days = 0 })).Is(204);

        (await AsAda.Api("PUT", "/admin/retention", new { days = 30 })).Is(204);
        (await AsAda.Api("PUT", "/admin/retention", new { days = 30 })).Is(204);

        foreach (var chat in new[] { General, direct })
        {
            Assert.StartsWith("Ada set messages here to be deleted after 30 days", Assert.Single((await AsGael.Get($"/chats/{chat}")).Texts(".event")));
            (await AsGael.Get($"/chats/{chat}/details")).Is(200, "Messages are deleted after 30 days.");
        }
        Assert.Empty((await AsGael.Get($"/chats/{managed}")).Texts(".event"));
        Assert.Equal(
            ["Ada set the days that messages are kept to 30", "Ada chose to keep Managed for good"],
            (await AsAda.Get("/admin/record?topic=Retention")).Texts(".audit-log li > span"));
    }

    [Theory]
    [InlineData("""{"days": 0}""")]
    [InlineData("""{"days": -1}""")]
    [InlineData("""{"days": 1.5}""")]
    [InlineData("""{"days": 36501}""")]
    [InlineData("""{"day": 30}""")]
    [InlineData("{}")]
    public async Task A_bad_number_of_days_is_refused_and_leaves_the_rule(string body)
    {
        await Retain(days: 9);

        (await AsAda.Api("PUT", "/admin/retention", new StringContent(body, null, "application/json"))).Is(400, "day");

        Assert.Equal(9, (await Get<SiteRetentionEditor>().Read()).Days);
    }

    [Fact]
    public async Task A_refused_form_keeps_what_was_typed()
    {
        var page = (await AsAda.Post("/admin/retention?handler=review", ("days", "0"), ("ipDays", 7), ("keepsPins", true))).Is(400, "from 1");

        Assert.Equal(("7", "checked"), (page.Attribute("[name=ipDays]", "value"), page.Attribute("[name=keepsPins]", "checked")));
    }

    [Theory]
    [InlineData(false, 10, 403)]
    [InlineData(true, 10, 204)]
    [InlineData(true, 31, 403)]
    [InlineData(true, 0, 403)]
    public async Task A_manager_can_only_shorten_and_only_if_that_is_allowed(bool isAllowed, int days, int status)
    {
        await Retain(days: 30, site => site with { ManagersMayShorten = isAllowed });

        (await AsGael.Api("PUT", $"/chats/{managed}/retention", new { days })).Is(status);

        Assert.Equal(status == 204 ? days : 30, await DaysOfManaged());
    }

    [Fact]
    public async Task Neither_a_plain_member_nor_anyone_who_walks_into_an_open_group_can_shorten()
    {
        await Retain(more: site => site with { ManagersMayShorten = true });

        (await AsMei.Api("PUT", $"/chats/{managed}/retention", new { days = 1 })).Is(403);
        (await AsGael.Api("PUT", $"/chats/{General}/retention", new { days = 1 })).Is(403);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    public async Task A_manager_cannot_shorten_what_an_admin_keeps_longer(int days)
    {
        await Retain(days: 30, site => site with { ManagersMayShorten = true });
        (await AsAda.Api("PUT", $"/chats/{managed}/retention", new { days })).Is(204);

        (await AsGael.Api("PUT", $"/chats/{managed}/retention", new { days = 1 })).Is(403, "only an admin");
    }

    [Fact]
    public async Task A_managers_time_ends_with_the_right_to_set_it()
    {
        await Retain(days: 30, site => site with { ManagersMayShorten = true });
        (await AsGael.Api("PUT", $"/chats/{managed}/retention", new { days = 1 })).Is(204);

        await Retain(days: 30);
        await Retain(days: 30, site => site with { ManagersMayShorten = true });

        Assert.Equal(30, await DaysOfManaged());
    }

    [Fact]
    public async Task An_admin_learns_nothing_of_a_direct_chat_of_others() => (await AsAda.Api(
        "PUT", $"/chats/{await Get<ChatCreator>().GetOrCreateDirect(Gael, [Mei])}/retention", new { days = 1 })).Is(404);

    [Fact]
    public async Task Applying_a_rule_or_lifting_a_hold_needs_a_recent_sign_in()
    {
        await Node.AgeSignIns();

        foreach (var path in new[]
        {
            "/admin/retention?handler=apply", $"/chats/{General}/retention?handler=apply", $"/admin/groups/{General}?handler=release",
            $"/admin/people/{Gael.Id}?handler=release", $"/admin/groups/{General}?handler=delete",
        })
        {
            (await AsAda.Post(path, ("keep", "days"), ("days", 1))).Is(403, "recent sign-in");
        }
    }

    private async Task<int?> DaysOfManaged() => (await Get<ChatRetentionEditor>().Read(Gael, managed)).Rule.MessageDays;
}
