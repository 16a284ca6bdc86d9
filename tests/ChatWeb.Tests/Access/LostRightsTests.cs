using ChatWeb.Core.Saved;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Access;

/// <summary>What someone made ends with their right to it. The creator is an admin who manages a private group.</summary>
public class LostRightsTests : SiteTest
{
    private const string Table = """
                        removed  no-manager  member  guest  deactivated  reactivated  erased
        sign-in         works    works       works   works  ends         ends         ends
        token           works    works       works   works  ends         ends         ends
        token-in-group  ends     works       works   works  ends         ends         ends
        invite          works    works       ends    ends   ends         ends         ends
        invite-to-group ends     works       ends    ends   ends         ends         ends
        password-link   works    works       ends    ends   ends         ends         ends
        own-mailed-link works    works       works   works  ends         ends         ends
        webhook         ends     ends        works   ends   ends         works        ends
        kept-webhook    works    works       works   works  works        works        ends
        reminder        ends     works       works   works  ends         ends         ends
        bot             works    works       works   works  works        works        works
        """;

    private static readonly string[][] Cells =
        [.. Table.Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];

    private Person creator;
    private Client asCreator;
    private ChatId group;

    public static TheoryData<string> Losses => [.. Cells[0]];

    [Theory]
    [MemberData(nameof(Losses))]
    public async Task Each_thing_works_or_ends_as_the_table_says(string loss)
    {
        creator = await Node.AddPerson("kim", admin: true);
        asCreator = await Node.ClientOf(creator);
        group = await Get<ChatCreator>().CreateGroup(creator, ChatKind.Private, "Board", [Gael], hasManagers: true);
        await Get<Managers>().Add(creator, group, Gael.Id);
        var uses = new List<Func<Task<bool>>>();
        foreach (var row in Cells[1..])
            uses.Add(await Make(row[0]));

        await Suffer(loss);

        var found = new List<string>();
        foreach (var (row, use) in Cells[1..].Zip(uses))
            found.Add($"{row[0]} {(await use() ? "works" : "ends")}");
        Assert.Equal(Cells[1..].Select(row => $"{row[0]} {row[1 + Array.IndexOf(Cells[0], loss)]}"), found);
    }

    private async Task Suffer(string loss)
    {
        var (details, page) = ($"/chats/{group}/details", $"/admin/people/{creator.Id}");
        (await (loss switch
        {
            "removed" => AsGael.Post($"{details}?handler=remove", ("id", creator.Id)),
            "no-manager" => AsGael.Post($"{details}?handler=demote", ("id", creator.Id)),
            "member" => AsAda.Post($"{page}?handler=role", ("role", "Member")),
            "guest" => AsAda.Post($"{page}?handler=role", ("role", "Guest")),
            "erased" => AsAda.Post($"{page}?handler=erase"),
            _ => AsAda.Post("/admin/people?handler=deactivate", ("id", creator.Id)),
        })).Is(303);
        if (loss == "reactivated")
            (await AsAda.Post("/admin/people?handler=reactivate", ("id", creator.Id))).Is(303);
    }

    /// <returns>A try at using it.</returns>
    private async Task<Func<Task<bool>>> Make(string thing)
    {
        var stranger = new Client(Node.Url);
        Func<Task<bool>> Works(Func<Task<TestResponse>> ask) => async () => (await ask()).Status == 200;
        Func<Task<bool>> Opens(string secret) => Works(() => stranger.Get($"/welcome/{secret}"));
        switch (thing)
        {
            case "sign-in":
                return Works(() => asCreator.Get("/"));
            case "token":
                return Works(() => asCreator.Api("GET", "/me"));
            case "token-in-group":
                return Works(() => asCreator.Api("GET", $"/chats/{group}"));
            case "invite":
                return Opens(await Get<AccountLinks>().Invite(creator));
            case "invite-to-group":
                var invite = await Get<AccountLinks>().Invite(creator, InviteOptions.Default with { Groups = [group.Value] });
                return async () =>
                    (await stranger.Post($"/welcome/{invite}", ("username", "new"), ("password", Node.Password))).Status == 303
                        && (await stranger.Get($"/chats/{group}")).Status == 200;
            case "password-link":
                return Opens(await Get<AccountLinks>().Reset(creator, Mei));
            case "own-mailed-link":
                return Opens(await Get<AccountLinks>().Reset(creator, "kim@team.example"));
            case "webhook" or "kept-webhook":
                var secret = await Get<IncomingWebhooks>().Create(creator, group, thing);
                if (thing == "kept-webhook")
                {
                    await Get<IncomingWebhooks>()
                        .KeepOrRevokeAsAdmin(Ada, creator.Id, (await Get<IncomingWebhooks>().Find(secret)).Id, keep: true);
                }
                return Works(() => stranger.Post($"/hooks/{secret}", ("payload", """{"text": "built"}""")));
            case "reminder":
                await Get<SavedMessages>()
                    .Remind(creator.Id, await SendMessage("remember", group, Gael), Stamp.At(DateTimeOffset.UtcNow.AddHours(1)));
                return async () => (await asCreator.Get("/saved")).Text.Contains("remember");
            default:
                var (_, secrets) = await Get<Core.Bots.BotAccounts>().Add(creator.Id, "helper");
                return async () =>
                    (await stranger.Post("/slack/api/auth.test", ("token", secrets.Token))).Json.GetProperty("ok").GetBoolean()
                        && (await AsAda.Get($"/admin/people/{creator.Id}")).Text.Contains("They have seen its secrets");
        }
    }
}
