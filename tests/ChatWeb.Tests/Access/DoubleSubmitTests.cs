using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Web;
using ChatWeb.Core.AdminNotices;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Calls;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Notifications.Push;

namespace ChatWeb.Tests.Access;

/// <summary>Every form of the route table is sent to two nodes at once, as by a double click, and then again, as by a reload.</summary>
public class DoubleSubmitTests : SiteTest
{
    // Script sends these, each once. The browser tests click twice on those with a passkey, and the LDAP tests sync twice.
    private const string WithoutForm = @"^/(api|hooks|slack)/|/passkey|\}/read$|/typing$|/devices$|/picker|=sync$";

    private IEnumerable<string> Tables =>
        Get<IEnumerable<TableRules>>().Where(table => table.CopiedTo != CopiedTo.Nothing).Select(table => table.Name);

    private string State => $"""
        select concat_ws(' ', {string.Join(", ", Tables.Select(table => $"(select count(*) from {table})"))}, md5(concat(
            (select string_agg(hash, '' order by id) from credentials), (select string_agg(hash, '' order by id) from links),
            (select string_agg(t::text, '' order by person_id) from one_time_codes t), (select string_agg(token_hash, '' order by person_id) from bots))))
        """;

    private Node node;
    private Node other;
    private MailServer mail;
    private PushService pushes;

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Every_form_does_its_work_once_and_gives_each_click_the_same_answer()
    {
        await using var mailServer = mail = await MailServer.Start();
        await using var pushService = pushes = await PushService.Start();
        (node, other) = (await StartNode(mail.Setting, PushService.Allowed), await StartNode(mail.Setting, PushService.Allowed));
        var faults = new List<string>();

        foreach (var (number, row) in RouteTable.Rows.Where(row => row.Method == "POST" && !Regex.IsMatch(row.Route, WithoutForm)).Index())
        {
            var scene = await Scene.Set(node, General, number);
            faults.AddRange((await FaultsOf(await Fill(row, scene))).Select(fault => $"{row}: {fault}"));
            await scene.DisposeAsync();
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private async Task<IEnumerable<string>> FaultsOf(Form form)
    {
        var (database, first, second) = (Get<Database>(), form.Client.Copy(), form.Client.Copy(other.Url));
        var (logged, sent) = (await database.Find<long>("select max(id) from audit"), mail.Attempts.Count() + pushes.Attempts.Count());
        await form.TakeKey();

        var clicks = await Task.WhenAll(form.Send(first), form.Send(second));
        await form.Finishes();
        var state = await database.Find<string>(State);
        TestResponse[] answers = [.. clicks, await form.Send(second)];

        static string Outline(TestResponse response) => string.Join(' ', [
            $"{response.Status}", response.Header("Location"),
            .. response.Html.QuerySelectorAll(".secret :is(input, textarea)").Select(box => box.GetAttribute("value") ?? box.TextContent),
            response.Header("Location") == "/" ? Regex.Match(response.Header("Set-Cookie") ?? "", "chatweb=[^;]*").Value : ""]);
        var doubled = await database.List<string>("select deed from audit where id > @logged group by deed, actor_id, subject_id is null, chat_id is null having count(*) > 1", new { logged });
        string[] found =
        [
            answers.Any(response => response.Status >= 400) || answers.DistinctBy(Outline).Count() > 1
                ? $"answered {string.Join(" | ", answers.Select(Outline))}"
                : null,
            doubled is [] ? null : $"recorded {string.Join(", ", doubled)} twice",
            state == await database.Find<string>(State) ? null : "a reload changed something",
            mail.Attempts.Count() + pushes.Attempts.Count() > sent + 1 ? "sent two mails or pushes" : null,
        ];
        return found.OfType<string>();
    }

    /// <summary>The row's own sample, unless the scene as it stands would refuse that.</summary>
    private async Task<Form> Fill(RouteTable.Row row, Scene scene)
    {
        var caller = row.Allowed.Caller;
        var (client, me, stranger, links) = (await scene.ClientOf(caller), scene[caller], new Client(node.Url), node.Get<AccountLinks>());
        var form = new Form(client, await scene.Fill(row.Route, caller), await scene.Fill(row.Sent, caller));
        switch (row.Route)
        {
            case "/admin/groups/{groupId}?handler=delete":
                await node.Get<GroupSettings>().SetArchived(scene["manager"], new(long.Parse(await scene.Fill("{chatId}", caller))), on: true);
                return form;
            case "/chats/{chatId}/messages/{id}/report":
                // This node has no mail server. Otherwise each admin of the earlier scenes would be mailed, during a later form.
                await Get<NoticeBoard>().Raise(NoticeTopic.Reports, new(AuditAction.MessageReported, Actor: null));
                return form;
            case "/sign-in":
                return form with { Client = stranger };
            case "/sign-in/code":
                var app = await Authenticator.SetUp(client);
                await stranger.Post("/sign-in", ("username", me.Username), ("password", Node.Password));
                return form with { Client = stranger, Fields = $"code={await app.Next()}" };
            case "/welcome/{secret}":
                return form with
                {
                    Client = stranger,
                    Path = $"/welcome/{await links.Invite(Ada)}",
                    Fields = $"username=newcomer&password={Node.Password}"
                };
            case "/welcome/{secret}?handler=accept":
                return form with { Path = $"/welcome/{await links.Invite(Ada, new(true, false, [General.Value]))}?handler=accept" };
            case "/admin/people?handler=mailLinks":
                await Get<Database>().Run("update people set is_deactivated = true where password_hash is null and not is_bot");
                await node.AddUnclaimed($"waiting{me.Id}", $"waiting{me.Id}@team.example");
                return form with { Finishes = () => mail.Receives($"waiting{me.Id}@team.example") };
            case "/admin/people/selected":
                var selected = $"/admin/people/selected?do=Deactivate&pick={scene["other"].Id}";
                return form with { Path = selected, Page = selected };
            case "/admin/people/{personId}/merge":
                return form with { Path = $"{form.Path}?into={scene["member"].Id}", Page = $"{form.Path}?into={scene["member"].Id}" };
            case "/verify/{secret}":
                return form with { Client = stranger, Path = $"/verify/{await links.Verify(me, "verified@team.example")}" };
            case "/rescue/{secret}":
                return form with { Client = stranger, Path = $"/rescue/{await node.Get<RescueLinks>().Start(me, asAdmin: false)}" };
            case "/unsubscribe/{secret}":
                return form with { Path = $"/unsubscribe/{await node.Get<UnsubscribeLinks>().SecretFor(me.Id, await GiveEmail(me))}" };
            case "/emoji?handler=add" or "/emoji/import" or "/settings/profile?handler=picture" or "/chats/{chatId}/details?handler=picture":
                return form with { File = Samples.Png(), Fields = "name=ours" };
            case "/admin/import":
                return form with { File = await EmptyExport(), Fields = "dry=1" };
            case "/settings?handler=password":
                return form with { Fields = $"current={Node.Password}&password=a new password&keepTokens=true" };
            case "/settings?handler=removeEmail":
                await GiveEmail(me);
                return form;
            case "/settings?handler=everywhere":
                return form with { Page = "/settings/security" };
            case "/settings/security?handler=recovery" or "/settings/security?handler=codesOff":
                await Authenticator.SetUp(client);
                return form;
            case "/settings/security/codes":
                var key = TotpCodes.NewKey();
                return form with { Fields = $"key={key}&code={await Authenticator.Code(key, 0)}" };
            case "/settings/notifications?handler=test":
                await pushes.Subscribe(client);
                return form with { Fields = $"id={(await node.Get<PushDevices>().Of(me.Id)).Single().Id}" };
            case "/chats/{chatId}/listing?handler=hide":
                return form with { Path = $"/chats/{await node.Get<ChatCreator>().GetOrCreateDirect(me, [Ada])}/listing?handler=hide" };
            case "/chats/{chatId}/messages":
                return form with { Fields = $"{form.Fields}&page={(await client.Get(form.Path.Replace("/messages", ""))).Attribute("[name=page]", "value")}" };
            case "/chats/{chatId}/messages/{id}/reactions":
                return form with { Fields = $"{form.Fields}&on=true" };
            case "/chats/{chatId}/messages/{id}/votes":
                var poll = await client.Get(form.Path.Split("/messages")[0]);
                return form with { Path = poll.Attribute(".ballot form", "action") };
            case "/chats/{chatId}/call":
                await node.Get<CallLinks>().SetPattern(Ada, "https://meet.example/{room}");
                return form;
            case "/scheduled/{scheduledId}":
                return form with { Fields = $"content=new&at={(await node.Now()).AddDays(2):yyyy-MM-dd HH:mm}" };
            case "/admin/people/{personId}?handler=reset":
                await Authenticator.SetUp(await scene.ClientOf("other"));
                return form;
            case "/admin/people/{personId}?handler=role":
                return form with { Path = $"/admin/people/{me.Id}?handler=role", Fields = "role=Member" };
            case "/admin/groups/{groupId}?handler=newcomers":
                return form with { Path = $"/admin/groups/{General}?handler=newcomers" };
            case "/admin/bots/{botId}?handler=test":
                return form with
                {
                    Fields = $"address={await scene.StartBotOverHttp()}",
                    Path = $"/admin/bots/{scene["bot"].Id}?handler=test"
                };
            case "/admin/cache?handler=configured":
                await client.Post("/admin/cache?handler=ttl", ("kind", "Inbox"), ("ttl", "7s"));
                return form;
            default:
                return form;
        }
    }

    private static async Task<byte[]> EmptyExport()
    {
        using var bytes = new MemoryStream();
        await using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        await using (var list = await zip.CreateEntry("channels.json").OpenAsync())
            await list.WriteAsync("[]"u8.ToArray());
        return bytes.ToArray();
    }

    /// <param name="Page">Where the form is, if not at its own address.</param>
    private sealed record Form(Client Client, string Path, string Fields, byte[] File = null, string Page = null)
    {
        /// <summary>Waits for work that the form leaves to a job.</summary>
        public Func<Task> Finishes { get; init; } = () => Task.CompletedTask;

        private string key;

        /// <summary>Reads the key from the real form, so that a form which needs one and lacks it fails.</summary>
        public async Task TakeKey()
        {
            var handler = Regex.Match(Path, @"handler=\w+").Value;
            var selector = handler != "" ? $"form:is([action*='{handler}'], :has([formaction*='{handler}']))"
                : Page is null ? "form:not([data-passkey])"
                : $"form:is([action='{Path}'], #selected > *)";
            key = (await Client.Get(Page ?? Path.Split('?')[0])).Attribute($"{selector} [name=formKey]", "value");
        }

        public Task<TestResponse> Send(Client client)
        {
            var input = HttpUtility.ParseQueryString(key is null ? Fields : $"formKey={key}&{Fields}");
            var fields = input.AllKeys.OfType<string>().Select(name => (name, input[name])).ToArray();
            return File is null
                ? client.Post(Path, [.. fields.Select(field => (field.name, (object)field.Item2))])
                : client.PostFile(Path, File, fields);
        }
    }
}
