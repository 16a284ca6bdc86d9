using System.Globalization;
using System.Text.RegularExpressions;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Accounts;

/// <param name="Verified">The address that mail is sent to.</param>
/// <param name="Pending">An address whose verification link has not been opened yet.</param>
internal sealed record EmailAddress(string? Verified, string? Pending);

/// <summary>A person has at most one e-mail address. It is used once they verify it by a mailed link, or an admin sets it.</summary>
internal sealed partial class EmailAddresses(Database database)
{
    private const int MaxLength = 254;
    private const string Atom = "[A-Za-z0-9_!#$%&'*+/=?^`{|}~-]+";

    /// <summary>
    /// SQL for where a link into an account is mailed. The address that Slack verified lets an imported person claim their account, unless
    /// an account here has it.
    /// </summary>
    public static string ForPasswordSql(string person) => $"""
        coalesce({person}.email, case when {People.FollowsImportSql(person)}
            and not exists (select from people holder where lower(holder.email) = lower({person}.imported_email))
            then {person}.imported_email end)
        """;

    /// <summary>Accepts one plain e-mail address, with nothing that could inject a mail header. Converts the domain to ASCII.</summary>
    public static string Parse(string? input) => TryParse(input)
        ?? throw Refusal.Invalid("Enter one e-mail address, such as kim@example.com. The part before the @ must be ASCII.");

    public static string? TryParse(string? input) =>
        input?.Trim() is { Length: <= MaxLength } text && text.Split('@') is [var local, var domain]
        && $"{local}@{ToAscii(domain)}" is { Length: <= MaxLength } address && Valid().IsMatch(address)
            ? address
            : null;

    public async Task<EmailAddress> Of(PersonId person) => (await database.Find<EmailAddress>("""
        select email as verified,
            (select email from links where kind = 'Verify' and person_id = p.id and expires_at > now() order by id desc limit 1) as pending
        from people p where id = @person
        """, new { person }))!;

    /// <summary>Where a person's password link goes, if anywhere.</summary>
    public Task<string?> ForPassword(PersonId person) =>
        database.Find<string>($"select {ForPasswordSql("p")} from people p where id = @person", new { person });

    /// <summary>Someone who can be mailed a password link, by their username or by the address that it goes to.</summary>
    public Task<PersonId?> Owner(string? input) => database.Find<PersonId?>($"""
        select id from people p
        where (lower(username) = @name or lower(email) = @name or lower(imported_email) = @name and email is null)
            and {ForPasswordSql("p")} is not null and not is_deactivated and not is_bot
        order by id
        """, new { name = Comparable(UserInput.Repair(input ?? "").Trim()) });

    public Task<Person?> Holder(string address) => database.InTransaction(transaction => Holder(transaction, address));

    /// <summary>Whose address it is, here or else in an import.</summary>
    public static Task<Person?> Holder(Transaction transaction, string address) => transaction.Find<Person>($"""
        select {Person.Columns} from people p
        where not is_bot and (lower(email) = @name or email is null and lower(imported_email) = @name)
        order by email is null, is_deactivated, id
        """, new { name = Comparable(address) });

    public Task<long> Count() => database.Find<long>("select count(email) from people where not is_deactivated");

    public Task Remove(PersonId person) => database.InTransaction(async transaction =>
    {
        await Set(transaction, person, null);
        await transaction.Audit(new(AuditAction.AddressChanged, person, Variant: "Removed"));
    });

    /// <summary>Links that were mailed to an earlier address stop working.</summary>
    public static async Task Set(Transaction transaction, PersonId person, string? address)
    {
        try
        {
            await transaction.Run("""
                update people set email = @address, imported_email = null where id = @person;
                delete from links where person_id = @person and kind in ('Verify', 'Reset', 'Welcome') and email is not null
                """, new { person, address });
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            throw Refusal.Conflict($"{address} is the address of another account.");
        }
    }

    /// <summary>Marks an imported address as verified, after a link that was mailed to it has been opened.</summary>
    public static async Task Claim(Transaction transaction, PersonId person, string address)
    {
        const string IsImported = "select true from people where id = @person and email is null and lower(imported_email) = @name";
        if (await transaction.Find<bool>(IsImported, new { person, name = Comparable(address) }))
            await Set(transaction, person, address);
    }

    /// <summary>An address or a username, as it is compared with a stored one in lower case.</summary>
    public static string Comparable(string name) =>
        (name.Split('@') is [var local, var domain] ? $"{local}@{ToAscii(domain)}" : name).ToLowerInvariant();

    public static string ToAscii(string domain)
    {
        try
        {
            return new IdnMapping().GetAscii(domain).ToLowerInvariant();
        }
        catch (ArgumentException)
        {
            return "";
        }
    }

    [GeneratedRegex($@"^{Atom}(\.{Atom})*@[a-z0-9-]+(\.[a-z0-9-]+)*\z")]
    private static partial Regex Valid();
}
