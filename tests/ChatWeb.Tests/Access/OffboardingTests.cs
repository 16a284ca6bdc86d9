using ChatWeb.Core.Offboarding;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Access;

/// <summary>Gaël is the only manager of the private group Board, where he has made the webhook Builds.</summary>
public class OffboardingTests : SiteTest
{
    private ChatId board;
    private string hook;

    private string Page => $"/admin/people/{Gael.Id}";

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        board = await Get<ChatCreator>().CreateGroup(Gael, ChatKind.Private, "Board", [Mei], hasManagers: true);
        hook = await Get<IncomingWebhooks>().Create(Gael, board, "Builds");
    }

    [Fact]
    public async Task A_persons_page_lists_their_groups_tokens_and_webhooks()
    {
        var page = await AsAda.Get(Page);

        Assert.Equal(["Board", "General"], page.Texts("#groups a"));
        Assert.Equal(["Tests", "Builds"], page.Texts("#programs li > span > bdi"));
    }

    [Theory]
    [InlineData("role")]
    [InlineData("deactivate")]
    [InlineData("erase")]
    [InlineData("eraseAll")]
    public async Task Each_question_names_the_groups_and_webhooks_that_depend_on_them(string step)
    {
        Assert.Matches(@"no manager: Board\.\n.*: Builds in Board\.", (await AsAda.Get(Page)).Texts($"dialog[id^=ask-{step}-]").Single());

        await Get<Managers>().Add(Gael, board, Mei.Id);

        Assert.DoesNotContain("no manager", (await AsAda.Get(Page)).Texts($"dialog[id^=ask-{step}-]").Single());
    }

    [Theory]
    [InlineData(true, 200)]
    [InlineData(false, 404)]
    public async Task Deactivating_keeps_or_revokes_their_webhooks_as_the_admin_answers(bool keep, int status)
    {
        var action = (await AsAda.Get("/admin/people")).Attribute($"#ask-deactivate-{Gael.Id} [formaction]", "formaction");

        (await AsAda.Post($"/admin/people{action}", ("id", Gael.Id), ("keepWebhooks", keep ? Gael.Id : Mei.Id))).Is(303);

        (await Post()).Is(status);
    }

    [Fact]
    public async Task A_webhook_that_the_question_did_not_name_is_only_paused()
    {
        var action = (await AsAda.Get(Page)).Attribute("[formaction$='=deactivate']", "formaction");
        hook = await Get<IncomingWebhooks>().Create(Gael, board, "Made since");

        (await AsAda.Post(action, ("id", Gael.Id), ("keepWebhooks", Gael.Id))).Is(303);

        (await Post()).Is(403);
    }

    [Fact]
    public async Task A_webhook_is_kept_for_one_loss_of_rights_and_pauses_at_the_next()
    {
        await Get<PersonOffboarding>().Deactivate(Ada, Gael.Id, lastWebhookShown: long.MaxValue, keepsWebhooks: true);
        await Get<Deactivation>().Set(Ada, Gael.Id, deactivated: false);

        await Get<Roles>().Set(Ada, Gael.Id, Role.Guest);

        (await Post()).Is(403);
    }

    [Fact]
    public async Task An_admin_finds_a_paused_webhook_of_a_group_that_they_are_not_in_and_keeps_it()
    {
        (await AsGael.Get($"/chats/{board}/details")).Is(200, "will pause until a manager or an admin keeps them: Builds");
        await Get<Members>().Remove(Gael, board, Gael.Id);
        (await Post()).Is(403, "action_prohibited");

        var page = await AsAda.Get((await AsAda.Get("/admin/bots")).Attribute("#orphans a", "href"));
        (await AsAda.Post($"{Page}?handler=keep", ("id", page.Attribute("[formaction$=keep]", "value")))).Is(303);

        (await Post()).Is(200);
        (await AsAda.Get("/admin/record")).Is(200, "kept the webhook");
    }

    [Fact]
    public async Task An_admin_revokes_someone_elses_token()
    {
        var id = (await AsAda.Get(Page)).Attribute("[formaction$=revokeToken]", "value");

        (await AsAda.Post($"{Page}?handler=revokeToken", ("id", id))).Is(303);

        (await AsGael.Api("GET", "/me")).Is(401);
    }

    [Fact]
    public async Task An_import_stops_when_its_admin_is_one_no_longer()
    {
        await Get<Roles>().Set(Ada, Gael.Id, Role.Admin);
        await using (var zip = await System.IO.Compression.ZipFile.OpenAsync(
            Folder["export.zip"], System.IO.Compression.ZipArchiveMode.Create))
        {
            var day = string.Join(',', Enumerable.Range(1, 20_000).Select(ts => $$"""{"ts": "{{ts}}", "user": "U1", "text": "hi"}"""));
            foreach (var (name, json) in new[] { ("channels.json", """[{"id": "C1", "name": "random"}]"""), ("random/2020-01-01.json", $"[{day}]") })
            {
                await using var entry = new StreamWriter(await zip.CreateEntry(name).OpenAsync());
                await entry.WriteAsync(json);
            }
        }

        // The import cannot get far while this is held, and a node looks at its admin twice a second.
        // On a busy machine it is stopped while it still reads its files, before it meets the lock.
        await Get<Database>().InTransaction(async transaction =>
        {
            await transaction.Run("lock table import_sources");
            (await AsGael.PostFile("/admin/import", await File.ReadAllBytesAsync(Folder["export.zip"]))).Is(303);
            await Get<Roles>().Set(Ada, Gael.Id, Role.Member);
            var demoted = Stamp.At(await Node.Now());
            await Wait.Until(() => Get<Database>().Find<bool>(
                "select alive > @demoted + 1000000 or failure is not null from import_runs", new { demoted }));
        });

        await Wait.Until(async () => (await AsAda.Get("/admin/import")).Text.Contains("no longer an admin"));
    }

    private Task<TestResponse> Post() => new Client(Node.Url).Post($"/hooks/{hook}", ("payload", """{"text": "built"}"""));
}
