using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Accounts;

/// <param name="PasswordHash">Null for someone who signs on through a provider, or has yet to claim the account.</param>
/// <param name="Email">An e-mail address that is already verified.</param>
internal sealed record NewPerson(string Username, string Name, string? PasswordHash, Role Role = Role.Member, string? Email = null)
{
    public static async Task<NewPerson> Parse(string? username, string? name, string? password) => new(
        Usernames.Parse(username), UserInput.Name(string.IsNullOrWhiteSpace(name) ? username : name, "A name"),
        await Password.Hash(password));
}

internal sealed class People(Database database)
{
    /// <summary>SQL for whether the asker knows a person. A guest knows only those with whom they share a chat.</summary>
    public static string KnownSql(string person) => $"""
        (not is_bot or {person}.id in (select person_id from bots)) and not is_erased
        and (@guest::bigint is null or {person}.id = @guest or {person}.id in (
            select other.person_id from members me join members other using (chat_id) where me.person_id = @guest))
        """;

    /// <summary>SQL for whether an account that was imported or added for someone has never been theirs to use.</summary>
    public static string UnclaimedSql(string person) => $"""
        {person}.password_hash is null and {person}.signed_in_at is null and not ({person}.has_second_factor or {person}.is_erased)
        and not exists (select from sign_ons where person_id = {person}.id)
        and not exists (select from credentials where person_id = {person}.id)
        """;

    /// <summary>SQL for whether an export still decides who can claim an account, since no admin has done so.</summary>
    public static string FollowsImportSql(string person) => $"{UnclaimedSql(person)} and {person}.email is null and not {person}.is_admin";

    public static Task<bool> IsUnclaimed(Transaction transaction, PersonId id) =>
        transaction.Find<bool>($"select {UnclaimedSql("p")} from people p where id = @id", new { id });

    /// <returns>Null if the username is taken.</returns>
    public static async Task<Person?> Add(Transaction transaction, NewPerson added)
    {
        var person = await transaction.Find<Person>($"""
            insert into people as p (username, name, password_hash, is_admin, is_guest)
            select @Username, @Name, @PasswordHash, @role = '{Role.Admin}', @role = '{Role.Guest}' where not {Usernames.IsTeamSql}
            on conflict do nothing returning {Person.Columns}
            """, new { added.Username, added.Name, added.PasswordHash, role = $"{added.Role}" });
        if (person is not null && added.Email is not null)
            await EmailAddresses.Set(transaction, person.Id, EmailAddresses.Parse(added.Email));
        return person;
    }

    public async Task<Person> Get(string username, Person? asker = null) => (await Get([username], asker)).Single();

    /// <summary>Looks people up by username in any letter case, and refuses if the asker does not know one.</summary>
    public async Task<List<Person>> Get(IEnumerable<string?> usernames, Person? asker)
    {
        var wanted = usernames.Select(each => UserInput.Storable(each, "A username").TrimStart('@').ToLowerInvariant())
            .Distinct().ToArray();
        var found = await database.List<Person>(
            $"select {Person.Columns} from people p where lower(username) = any(@wanted) and {KnownSql("p")}",
            new { wanted, guest = Guest(asker) });
        return wanted.Except(found.Select(person => person.Username), StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown
            ? throw Refusal.NotFound($"Nobody has the username '{UserInput.Shorten(unknown, 40)}'.")
            : found;
    }

    public Task<List<Person>> Get(IEnumerable<PersonId> ids) =>
        database.List<Person>($"select {Person.Columns} from people p where id = any(@ids)", new { ids = ids.Numbers() });

    public async Task<Person> Get(PersonId id) => (await Get([id])).Find(person => !person.IsBot) ?? throw Refusal.NoSuchPerson();

    /// <summary>Reads a person, and locks their row until the transaction ends.</summary>
    public static async Task<Person> Lock(Transaction transaction, PersonId id) =>
        await transaction.Find<Person>($"select {Person.Columns} from people p where id = @id and not is_bot for no key update", new { id })
        ?? throw Refusal.NoSuchPerson();

    /// <summary>Everyone whom the asker knows, people who can sign in first.</summary>
    public Task<List<Person>> KnownTo(Person asker) => database.List<Person>($"""
        select {Person.Columns} from people p where {KnownSql("p")}
        order by is_deactivated, not is_bot and password_hash is null and id not in (select person_id from sign_ons), lower(name), id
        """, new { guest = Guest(asker) });

    public Task<bool> Any() => database.Find<bool>("select exists (select from people)");

    /// <summary>Sets a password, and signs the person out of every browser.</summary>
    /// <param name="by">Null for the command line.</param>
    /// <param name="keptSignIn">The hash of a sign-in to keep.</param>
    public async Task SetPassword(PersonId? by, PersonId person, string? password, string keptSignIn = "", bool keepsTokens = true)
    {
        var hash = await Password.Hash(password);
        await database.InTransaction(transaction => SetPasswordHash(transaction, by, person, hash, keptSignIn, keepsTokens));
    }

    public static async Task SetPasswordHash(
        Transaction transaction, PersonId? by, PersonId person, string hash, string keptSignIn, bool keepsTokens)
    {
        await Lock(transaction, person);
        await transaction.Run("""
            update people set password_hash = @hash where id = @person;
            delete from links where kind in ('Reset', 'Verify', 'Welcome') and person_id = @person
            """, new { person, hash });
        await BumpRevision(transaction, [person]);
        await Credentials.EndSignIns(transaction, person, keptSignIn);
        await transaction.Audit(new(AuditAction.PasswordSet, by, person));
        if (!keepsTokens)
            await Credentials.RevokeTokens(transaction, by, person);
    }

    public static async Task SetDeactivated(Transaction transaction, PersonId person, bool deactivated)
    {
        await transaction.Run("update people set is_deactivated = @deactivated where id = @person", new { person, deactivated });
        await BumpRevision(transaction, [person]);
        if (!deactivated)
            return;
        await transaction.Run("""
            delete from credentials where person_id = @person;
            delete from links where @person in (person_id, created_by);
            delete from challenges where person_id = @person
            """, new { person });
        await Installation.BumpRevocations(transaction);
    }

    /// <summary>Empties the row of an account that is erased or merged. It stays, since other tables hold its id.</summary>
    public static Task Empty(Transaction transaction, PersonId person, string username) => transaction.Run("""
        update people set username = @username, password_hash = null, email = null, imported_email = null, time_zone = null,
            language = null, browser_language = null,
            signed_in_at = null, is_admin = false, is_guest = false, has_second_factor = false, is_erased = true
        where id = @person
        """, new { person, username });

    /// <returns>Null unless this account was merged into another.</returns>
    public Task<Person?> MergedInto(PersonId person) => database.Find<Person>(
        $"select {Person.Columns} from merged_people join people p on p.id = into_id where person_id = @person", new { person });

    /// <summary>Increments these people's revisions, which invalidates their cached profile and chat list.</summary>
    public static Task BumpRevision(Transaction transaction, IReadOnlyCollection<PersonId> people)
    {
        transaction.Events.UnionWith(people.Select(person => new PersonChanged(person)));
        return transaction.Run("""
            update people set revision = revision + 1
            where id in (select id from people where id = any(@ids) order by id for no key update)
            """, new { ids = people.Numbers() });
    }

    /// <summary>The value of <c>@guest</c> in <see cref="KnownSql"/>.</summary>
    public static long? Guest(Person? asker) => asker is { IsGuest: true } ? asker.Id.Value : null;
}
