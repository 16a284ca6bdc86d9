using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;

namespace ChatWeb.Core.Profiles;

/// <summary>What a person's card shows. None of it is in any message, so changing it outdates no chat.</summary>
/// <param name="Status">Empty once it has run out.</param>
internal sealed record Profile(
    PersonId Id, string Username, string Name, bool IsGuest, bool IsBot, bool IsDeactivated, string? TimeZone,
    string Title, string Status, Stamp? StatusUntil, bool HasPicture)
{
    public DateTime? LocalTime(DateTimeOffset now) => TimeZones.Find(TimeZone)?.LocalTime(now);
}

/// <summary>Reads the profiles of the people whom the asker knows.</summary>
internal sealed class ProfileDirectory(Database database)
{
    private static readonly string Known = $"from people p left join profiles f on f.person_id = p.id where {People.KnownSql("p")}";

    private static readonly string Select = $"""
        select p.id, p.username, p.name, p.is_guest, p.is_bot, p.is_deactivated, p.time_zone, coalesce(title, '') as title,
            case when status_until is null or status_until > clock_stamp() then coalesce(status, '') else '' end as status,
            case when status_until > clock_stamp() then status_until end as status_until, picture is not null as has_picture
        {Known}
        """;

    public async Task<Profile> Of(PersonId person, Person asker) =>
        (await Of([person], asker)).SingleOrDefault() ?? throw Refusal.NoSuchPerson();

    public Task<List<Profile>> Of(IEnumerable<PersonId> people, Person asker) =>
        database.List<Profile>($"{Select} and p.id = any(@ids)", new { ids = people.Numbers(), guest = People.Guest(asker) });

    /// <summary>Of everyone who has one.</summary>
    public async Task<Dictionary<long, string>> Titles() =>
        (await database.List<(long, string)>("select person_id, title from profiles where title <> ''")).ToDictionary();

    public Task<List<Profile>> KnownTo(Person asker) =>
        database.List<Profile>($"{Select} order by lower(p.name), p.id", new { guest = People.Guest(asker) });

    /// <returns>Null alike for a person with no picture and for one whom the asker does not know.</returns>
    public Task<byte[]?> Picture(PersonId person, Person asker) =>
        database.Find<byte[]>($"select picture {Known} and p.id = @person", new { person, guest = People.Guest(asker) });
}
