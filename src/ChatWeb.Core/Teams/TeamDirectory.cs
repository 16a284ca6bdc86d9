using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Teams;

/// <summary>People who are mentioned together, as in @oncall.</summary>
internal sealed record Team(long Id, string Name, NamedPerson[] Members);

/// <summary>Reads teams. A guest learns nothing of them: not which there are, nor who is in one.</summary>
internal sealed class TeamDirectory(Database database)
{
    private const string Select = """
        select id, name, (
            select coalesce(json_agg(json_build_object('id', p.id, 'username', username, 'name', p.name) order by lower(p.name)), '[]')
            from team_members join people p on p.id = person_id where team_id = t.id) as members
        from teams t
        """;

    public Task<List<Team>> All(Person asker)
    {
        asker.EnsureNotGuest("A guest cannot see teams.");
        return database.List<Team>($"{Select} order by name");
    }

    public async Task<Team> Get(Person asker, string name)
    {
        asker.EnsureNotGuest("A guest cannot see teams.");
        return await database.Find<Team>($"{Select} where name = @name", new { name = UserInput.Repair(name).ToLowerInvariant() })
            ?? throw NoSuchTeam();
    }

    /// <summary>The names of the teams that each person is in.</summary>
    /// <param name="people">Null for everyone.</param>
    public async Task<ILookup<PersonId, string>> OfPeople(Person asker, IEnumerable<PersonId>? people) =>
        (asker.IsGuest ? [] : await database.List<(long Person, string Team)>("""
            select person_id, name from team_members join teams on id = team_id
            where @ids::bigint[] is null or person_id = any(@ids) order by name
            """, new { ids = people?.Numbers() }))
        .ToLookup(each => new PersonId(each.Person), each => each.Team);

    /// <summary>Those of some names in lower case that are teams.</summary>
    public async Task<List<string>> Among(Person asker, string[] names) =>
        asker.IsGuest || names is [] ? [] : await database.List<string>("select name from teams where name = any(@names)", new { names });

    /// <param name="start">In lower case.</param>
    public async Task<List<(string Name, long Size)>> StartingWith(Person asker, string start, int max) => asker.IsGuest
        ? []
        : await database.List<(string, long)>("""
            select name, (select count(*) from team_members where team_id = t.id) from teams t
            where starts_with(name, @start) order by name limit @max
            """, new { start, max });

    public static Refusal NoSuchTeam() => Refusal.NotFound("There is no such team.");
}
