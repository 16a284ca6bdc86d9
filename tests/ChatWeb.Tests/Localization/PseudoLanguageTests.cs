using System.Text;
using System.Text.RegularExpressions;
using ChatWeb.Core.Localization;
using ChatWeb.Tests.Access;

namespace ChatWeb.Tests.Localization;

public class PseudoLanguageTests : SiteTest
{
    private const string ForPrograms = "^/(api|slack|hooks|assets|health|metrics|events|worker.js|manifest|notifications/key)";

    [Fact]
    public async Task A_word_outside_brackets_is_found_unless_someone_wrote_it()
    {
        var stray = await StrayWords.For(Node);

        var found = stray.InHtml("""<p title="Tip">⟦Heelloo⟧ Gaël <code>ls</code></p> <template><b>⟦In⟧ Lost</b></template>""");

        Assert.Equal(["⟦In⟧ Lost", "Tip"], found);
    }

    /// <summary>Each form is also sent empty and with values that are too long, for its refusals.</summary>
    [Fact]
    [Trait("Category", "Slow")]
    public async Task No_route_shows_any_caller_a_word_outside_brackets()
    {
        await using var mail = await MailServer.Start();
        await using var provider = await IdentityProvider.Start();
        var node = await StartNode([mail.Setting, .. provider.Settings]);
        var (found, scenes, scene) = (new Dictionary<string, string>(), 0, (Scene)null);
        var tooLong = new string('9', 600);

        foreach (var row in RouteTable.Rows.Where(row => !Regex.IsMatch(row.Route, ForPrograms)))
        {
            var callers = RouteTable.Callers.Zip(row.Statuses).SkipLast(1).Reverse();
            foreach (var (caller, status) in (row.Method == "GET" ? callers : callers.DistinctBy(each => each.Second)).OrderBy(each => each.Second < 400))
            {
                scene ??= await Scene.Set(node, General, ++scenes);
                var (client, path, sent) =
                    (await scene.ClientOf(caller), await scene.Fill(row.Route, caller), await scene.Fill(row.Sent, caller));
                string[] forms = caller == row.Allowed.Caller ? ["", Regex.Replace(sent, "=[^&]*", $"={tooLong}"), sent] : [sent];
                foreach (var form in forms.Distinct())
                {
                    var response = await Follow(client, row.Method, path, form);
                    var stray = await StrayWords.For(node, typed: Regex.Replace(form, @"\w+=", " "));
                    foreach (var text in response.Http.Content.Headers.ContentType?.MediaType switch
                    {
                        "text/html" => stray.InHtml(response.Text),
                        "text/plain" when response.Status >= 400 => stray.InText(response.Text),
                        _ => [],
                    })
                    {
                        found.TryAdd(text, $"{row} as {caller}");
                    }
                }
                if (row.Method != "GET" && status < 400 && row.Spoils)
                    scene = null;
            }
        }

        Assert.True(found.Count == 0, string.Join('\n', found.Select(each => $"{each.Value}: {each.Key}")));
    }

    private static async Task<TestResponse> Follow(Client client, string method, string path, string form)
    {
        var pseudo = ("Accept-Language", Languages.Pseudo.Tag);
        var response = await (method == "GET"
            ? client.Get(form == "" ? path : $"{path}?{form}", pseudo)
            : client.Send(new(method), path, new StringContent(form, Encoding.UTF8, "application/x-www-form-urlencoded"), [pseudo]));
        return response.Header("Location") is ['/', ..] next ? await client.Get(next, pseudo) : response;
    }
}
