using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Teams;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ChatWeb.Api;

internal static class TeamsApi
{
    public static void MapTeams(this RouteGroupBuilder api)
    {
        var teams = api.MapGroup("/teams").WithTags("People");
        teams.MapGet("", List).WithSummary("Every team, by name");
        teams.MapPut("/{name}", Replace).WithSummary("Makes or replaces a team, which '@name' mentions");
        teams.MapDelete("/{name}", Delete).WithSummary("Deletes a team");
    }

    private static async Task<TeamsJson> List(RequestContext current, TeamDirectory directory) =>
        new((await directory.All(current.Person)).Select(team => new TeamJson(team.Name, team.Members.Select(each => each.Username))));

    private static async Task<NoContent> Replace(string name, NewTeam team, RequestContext current, People people, TeamEditor editor)
    {
        await editor.EnsureMayEdit(current.Person);
        var usernames = team.Members ?? throw Refusal.Invalid("'members' must be a list of usernames.");
        await editor.Replace(current.Person, name, await people.Get(usernames, current.Person));
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> Delete(string name, RequestContext current, TeamEditor editor)
    {
        await editor.Delete(current.Person, name);
        return TypedResults.NoContent();
    }
}

internal sealed record NewTeam(string?[]? Members);

internal sealed record TeamsJson(IEnumerable<TeamJson> Teams);

internal sealed record TeamJson(string Name, IEnumerable<string> Members);
