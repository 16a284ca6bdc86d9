using System.Text.Json.Serialization;
using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Provisioning;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ChatWeb.Api;

/// <summary>For a personnel system that adds people and deactivates them.</summary>
internal static class AdminPeopleApi
{
    public static void MapAdminPeople(this RouteGroupBuilder api)
    {
        var people = api.MapGroup("/admin/people").WithTags("People").WithMetadata(new AdminsOnlyAttribute());
        people.MapGet("", List).WithSummary("Every person, with their address and role");
        people.MapPost("", Add).WithSummary("Adds a person");
        people.MapGet("/{username}", Read).WithSummary("One person, with their address and role");
        people.MapPatch("/{username}", Change).WithSummary("Changes the fields that are given. An empty 'email' removes the address");
    }

    private static async Task<AccountsJson> List(AccountList accounts) => new((await accounts.All()).Select(AccountJson.Of));

    private static async Task<AccountJson> Read(string username, People people, AccountList accounts) =>
        AccountJson.Of(await accounts.Get((await people.Get(username)).Id));

    private static async Task<Created<AccountJson>> Add(
        NewAccount body, RequestContext current, HttpRequest request, AccountEditor editor, AccountList accounts)
    {
        var given = AccountChanges.Parse(
            body.Username ?? "", string.IsNullOrWhiteSpace(body.Name) ? null : body.Name, body.Email, body.Role);
        var added = new NewPerson(
            given.Username!, given.Name ?? given.Username!, body.Password is null ? null : await Password.Hash(body.Password),
            given.Role ?? Role.Member, given.Email == "" ? null : given.Email);
        var (person, token) = await editor.Add(current.Person.Id, added, body.WithToken == true);
        return TypedResults.Created(
            $"{request.PathBase}/api/admin/people/{person.Username}", AccountJson.Of(await accounts.Get(person.Id)) with { Token = token });
    }

    private static async Task<AccountJson> Change(
        string username, ChangedAccount body, RequestContext current, People people, AccountEditor editor, AccountList accounts)
    {
        var changes = AccountChanges.Parse(body.Username, body.Name, body.Email, body.Role) with { IsDeactivated = body.Deactivated };
        var person = await people.Get(username);
        await editor.Change(current.Person.Id, person.Id, changes);
        return AccountJson.Of(await accounts.Get(person.Id));
    }
}

// A mistyped "deactivated" must not pass for a success, and leave someone in.
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ChangedAccount(
    string? Username = null, string? Name = null, string? Email = null, string? Role = null, bool? Deactivated = null);

[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record NewAccount(
    string? Username, string? Name = null, string? Email = null, string? Role = null, string? Password = null, bool? WithToken = null);

internal sealed record AccountsJson(IEnumerable<AccountJson> People);

internal sealed record AccountJson(long Id, string Username, string Name, string? Email, string Role, bool Deactivated)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Token { get; init; }

    public static AccountJson Of(UserAccount account) => new(
        account.Id.Value, account.Username, account.Name, account.Email, $"{account.Role}".ToLowerInvariant(), account.IsDeactivated);
}
