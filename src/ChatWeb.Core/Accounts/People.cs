using System.Text.RegularExpressions;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Accounts;

internal sealed partial class People(Database database)
{
    public Task<Person> Add(string? username, string? name, string? password, bool admin = false, string? email = null) =>
        database.Change(transaction => Add(transaction, username, name, password, admin, email));

    /// <param name="email">An address that is known to be theirs.</param>
    public static async Task<Person> Add(
        Transaction transaction, string? username, string? name, string? password, bool admin, string? email)
    {
        username = username?.Trim() ?? "";
        if (!ValidUsername().IsMatch(username))
        {
            throw Refusal.Invalid(
                "A username has 1 to 40 letters (a to z), digits, dots, hyphens or underscores. " +
                "It cannot start or end with a dot or a hyphen.");
        }

        name = TypedText.Name(string.IsNullOrWhiteSpace(name) ? username : name, "A name");
        var person = await transaction.Find<Person>($"""
            insert into people as p (username, name, password_hash, is_admin) values (@username, @name, @hash, @admin)
            on conflict do nothing returning {Person.Columns}
            """, new { username, name, hash = Password.Hash(password), admin })
            ?? throw Refusal.Conflict($"The username '{username}' is taken.");
        if (email is not null)
            await EmailAddresses.Set(transaction, person.Id, EmailAddresses.Parse(email));
        return person;
    }

    public async Task<Person> Get(string username) => (await Get([username])).Single();

    /// <summary>Looks people up by username in any letter case, and refuses if one is unknown.</summary>
    public async Task<List<Person>> Get(IEnumerable<string?> usernames)
    {
        var wanted = usernames.Select(each => TypedText.Storable(each, "A username").TrimStart('@').ToLowerInvariant())
            .Distinct().ToArray();
        var found = await database.List<Person>(
            $"select {Person.Columns} from people p where lower(username) = any(@wanted) and not is_bot", new { wanted });
        return wanted.Except(found.Select(person => person.Username), StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown
            ? throw Refusal.NotFound($"Nobody has the username '{TypedText.Shorten(unknown, 40)}'.")
            : found;
    }

    public Task<List<Person>> Get(IEnumerable<PersonId> ids) =>
        database.List<Person>($"select {Person.Columns} from people p where id = any(@ids)", new { ids = ids.Numbers() });

    /// <summary>Everyone but bots, people who can sign in first.</summary>
    public Task<List<Person>> All() =>
        database.List<Person>(
            $"select {Person.Columns} from people p where not is_bot order by is_deactivated, password_hash is null, lower(name), id");

    public Task<bool> Any() => database.Find<bool>("select exists (select from people)");

    /// <summary>Sets a password, and signs the person out of every browser.</summary>
    public Task SetPassword(PersonId person, string? password) =>
        database.Change(transaction => SetPassword(transaction, person, password));

    public static async Task SetPassword(Transaction transaction, PersonId person, string? password)
    {
        await transaction.Run("""
            update people set password_hash = @hash where id = @person;
            delete from links where kind in ('Reset', 'Verify') and person_id = @person
            """, new { person, hash = Password.Hash(password) });
        await Revise(transaction, [person]);
        await Credentials.EndSignIns(transaction, person);
    }

    public static async Task SetDeactivated(Transaction transaction, PersonId person, bool deactivated)
    {
        await transaction.Run("update people set is_deactivated = @deactivated where id = @person", new { person, deactivated });
        await Revise(transaction, [person]);
        if (!deactivated)
            return;
        await transaction.Run(
            "delete from credentials where person_id = @person; delete from links where person_id = @person", new { person });
        await Installation.CountRevocation(transaction);
    }

    /// <summary>Marks that these people, or what their chat lists show, changed.</summary>
    public static Task Revise(Transaction transaction, IReadOnlyCollection<PersonId> people)
    {
        transaction.News.UnionWith(people.Select(person => new PersonChanged(person)));
        return transaction.Run("""
            update people set revision = revision + 1
            where id in (select id from people where id = any(@ids) order by id for no key update)
            """, new { ids = people.Numbers() });
    }

    [GeneratedRegex(@"^[A-Za-z0-9_](?:[A-Za-z0-9._-]{0,38}[A-Za-z0-9_])?\z")]
    private static partial Regex ValidUsername();
}
