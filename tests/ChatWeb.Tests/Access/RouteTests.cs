using System.Text.RegularExpressions;
using ChatWeb.Access;
using ChatWeb.Pages;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.Routing;

namespace ChatWeb.Tests.Access;

public class RouteTests : SiteTest
{
    private const string Everything = """
        select md5(concat(
            (select string_agg(t::text, '' order by id) from chats t), (select string_agg(t::text, '' order by id) from people t),
            (select string_agg(t::text, '' order by chat_id, person_id) from members t), (select string_agg(t::text, '') from site_settings t),
            (select string_agg(t::text, '' order by person_id) from bots t), (select count(*) from bot_commands),
            (select count(*) from links), (select count(*) from webhooks), (select count(*) from credentials), (select ttl_seconds from this_installation)))
        """;

    [Fact]
    public void Every_route_that_the_app_maps_has_one_row()
    {
        var mapped = Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>().SelectMany(Ways).Distinct().ToList();
        var listed = RouteTable.Rows.Select(row => $"{row}").ToList();

        Assert.True(!mapped.Except(listed).Any(), $"These need a row in RouteTable:\n{string.Join('\n', mapped.Except(listed))}");
        Assert.Equal(mapped.Order(), listed.Order());
    }

    [Fact]
    public void Every_route_declares_the_body_limit_and_the_rate_of_its_row()
    {
        var rows = RouteTable.Rows.ToDictionary(row => $"{row}");

        foreach (var endpoint in Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>())
        {
            Assert.All(Ways(endpoint).Select(way => rows[way]), row =>
            {
                var query = new QueryString(Regex.Match(row.Route, @"\?.*").Value);
                var request = new DefaultHttpContext { Request = { Method = row.Method, QueryString = query } }.Request;
                Assert.Equal((row.BodyLimit, row.RateLimit), RouteKinds.Of(endpoint, request).Limits());
            });
        }
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Every_route_answers_every_caller_as_its_row_says_and_a_refusal_changes_and_shows_nothing()
    {
        await using var mail = await MailServer.Start();
        await using var provider = await IdentityProvider.Start();
        var node = await StartNode([mail.Setting, .. provider.Settings]);
        var (faults, scenes, scene) = (new List<string>(), 0, (Scene)null);

        foreach (var row in RouteTable.Rows)
        {
            // Those who are refused go first, since they leave the scene as it is.
            foreach (var (caller, status) in RouteTable.Callers.Zip(row.Statuses).OrderBy(each => each.Second < 400))
            {
                scene ??= await Scene.Set(node, General, ++scenes);
                var (client, path, sent) =
                    (await scene.ClientOf(caller), await scene.Fill(row.Route, caller), await scene.Fill(row.Sent, caller));
                var before = row.Method != "GET" && status >= 400 ? await Get<Database>().Find<string>(Everything) : null;

                var (answered, text) = await Scene.Ask(client, row.Method, path, sent);

                string[] found =
                [
                    answered != status ? $"answered {answered}, not {status}" : null,
                    before is not null && before != await Get<Database>().Find<string>(Everything) ? "changed something" : null,
                    caller is not ("guest" or "member" or "manager") && text.Contains("confidential") ? "showed the message" : null,
                    caller is "non-member" or "admin" && row.Route.Contains("{chatId}") && !text.Contains(Refusal.NoSuchChat().Message)
                        ? "told that the chat exists"
                        : null,
                    caller == "guest" && text.Contains(Scene.StrangersName) ? "named a stranger" : null,
                ];
                faults.AddRange(found.OfType<string>().Select(fault => $"{row} as {caller}: {fault}"));
                if (row.Method != "GET" && answered < 400 && row.Spoils)
                    scene = null;
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    /// <summary>Each handler of a page is a route of its own. A page with forms, or with no model, needs none to be shown.</summary>
    private static IEnumerable<string> Ways(RouteEndpoint endpoint)
    {
        var route = "/" + Regex.Replace(endpoint.RoutePattern.RawText.Trim('/'), @":\w+\}", "}");
        if (endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is not { } page)
            return (endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["GET"]).Select(method => $"{method} {route}");

        var handlers = page.HandlerMethods.Select(handler =>
            $"{handler.HttpMethod.ToUpperInvariant()} {route}{(handler.Name is [var first, .. var rest] ? $"?handler={char.ToLowerInvariant(first)}{rest}" : "")}");
        var isShown = page.HandlerTypeInfo.IsAssignableTo(typeof(FormPage)) || !page.HandlerTypeInfo.IsAssignableTo(typeof(SitePage));
        return isShown ? handlers.Append($"GET {route}") : handlers;
    }
}
