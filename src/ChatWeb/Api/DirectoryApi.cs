using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Profiles;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ChatWeb.Api;

/// <summary>The people and the open groups that the caller can know of.</summary>
internal static class DirectoryApi
{
    public static void MapDirectory(this RouteGroupBuilder api)
    {
        var people = api.MapGroup("/people").WithTags("People");
        people.MapGet("", List).WithSummary("Everyone whom the caller knows, by name");
        people.MapGet("/{username}", Read).WithSummary("One person");
        people.MapPost("/{username}/chat", Direct).WithSummary("The direct chat with a person, started if need be");
        api.MapGet("/me", Me).WithTags("People").WithSummary("The caller");

        var groups = api.MapGroup("/groups").WithTags("Chats");
        groups.MapGet("", Open).WithSummary("The open groups, by name");
        groups.MapPost("/{groupId:long}/join", Join).WithSummary("Joins an open group");
    }

    private static async Task<PeopleJson> List(RequestContext current, ProfileDirectory profiles) =>
        new((await profiles.KnownTo(current.Person)).Select(PersonJson.Of));

    private static async Task<PersonJson> Read(string username, RequestContext current, People people, ProfileDirectory profiles) =>
        PersonJson.Of(await profiles.Of((await people.Get(username, current.Person)).Id, current.Person));

    private static async Task<PersonJson> Me(RequestContext current, ProfileDirectory profiles) =>
        PersonJson.Of(await profiles.Of(current.Person.Id, current.Person));

    private static async Task<ChatJson> Direct(
        string username, RequestContext current, People people, ChatCreator chatCreator, ChatDescriptions chats) =>
        await chats.Of(
            current.Person.Id, await chatCreator.GetOrCreateDirect(current.Person, [await people.Get(username, current.Person)]));

    private static async Task<GroupsJson> Open(RequestContext current, ChatDirectory directory) =>
        new((await directory.Open(current.Person))
            .Select(group => new GroupJson(group.Id.Value, group.Name, group.Topic, group.Archived, group.MemberCount, group.Joined)));

    private static async Task<NoContent> Join(long groupId, RequestContext current, Members members)
    {
        await members.Join(current.Person, new(groupId));
        return TypedResults.NoContent();
    }
}

internal sealed record PeopleJson(IEnumerable<PersonJson> People);

internal sealed record PersonJson(
    long Id, string Username, string Name, string Title, string Status, string? TimeZone, bool Guest, bool Deactivated, bool Bot)
{
    public static PersonJson Of(Profile person) => new(
        person.Id.Value, person.Username, person.Name, person.Title, person.Status, person.TimeZone, person.IsGuest, person.IsDeactivated,
        person.IsBot);
}

internal sealed record GroupsJson(IEnumerable<GroupJson> Groups);

internal sealed record GroupJson(long Id, string Name, string Topic, bool Archived, long MemberCount, bool Joined);
