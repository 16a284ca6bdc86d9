using ChatWeb.Core.Accounts;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Provisioning;

internal enum RowOutcome { Bad, Add, Complete, Keep }

/// <summary>What becomes of one row.</summary>
/// <param name="Account">The one that it matches.</param>
/// <param name="Changes">For a new person, all their fields.</param>
/// <param name="Note">Why it is bad, or what an admin might not expect.</param>
internal sealed record PlannedRow(UserListRow Row, RowOutcome Outcome, UserAccount? Account, AccountChanges Changes, Phrase? Note = null)
{
    public string? Username => Changes.Username ?? Account?.Username;

    /// <summary>The fields that it sets, apart from those that name a new person.</summary>
    public Phrase Details => Lists.Commas(new object?[]
    {
        Account is null ? null : Changes.Name,
        Account is null || Changes.Username is null ? null : $"@{Changes.Username}",
        Changes.Email,
        Account is null && Changes.Role == Role.Member ? null : Changes.Role?.Label(),
    }.OfType<object>());

    public static PlannedRow Bad(UserListRow row, Phrase reason) => new(row, RowOutcome.Bad, null, AccountChanges.None, reason);
}

/// <summary>Decides on each row of a list, and writes nothing. Only an unclaimed account is ever changed.</summary>
/// <param name="otherNames">Those of bots and teams, which no person can have as a username.</param>
/// <param name="merged">The usernames and addresses of accounts that were merged, each with the username of the one that remains.</param>
internal sealed class UserImportPlanner(List<UserAccount> accounts, List<string> otherNames, List<(string Alias, string Into)> merged)
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    private readonly Dictionary<string, UserAccount> byUsername = accounts.ToDictionary(account => account.Username, AnyCase);
    private readonly ILookup<string, UserAccount> byEmail = accounts.Where(account => account.Email is not null)
        .OrderBy(account => (account.IsEmailImported, account.IsDeactivated, account.Id.Value))
        .ToLookup(account => account.Email!, AnyCase);

    private readonly ILookup<string, string> mergedInto = merged.ToLookup(each => each.Alias, each => each.Into, AnyCase);
    private readonly HashSet<string> reserved = new(otherNames, AnyCase);
    private readonly HashSet<string> taken = new(accounts.Select(account => account.Username).Concat(otherNames), AnyCase);

    /// <summary>The row that first had each username and address.</summary>
    private readonly Dictionary<string, (int Number, AccountChanges Given)> seen = new(AnyCase);

    public List<PlannedRow> Plan(List<UserListRow> rows)
    {
        taken.UnionWith(rows.Select(row => row.Username).OfType<string>());
        return rows.ConvertAll(row =>
        {
            try
            {
                return Plan(row);
            }
            catch (Refusal refusal)
            {
                return PlannedRow.Bad(row, refusal.Reason);
            }
        });
    }

    private static AccountChanges Read(UserListRow row) => row switch
    {
        { Problem: { } problem } => throw Refusal.Invalid(problem),
        _ when $"{row.Username}{row.Name}{row.Email}".Contains('\uFFFD') =>
            throw Refusal.Invalid("Some of its letters cannot be read. Save the file as “CSV UTF-8”."),
        { Username: null, Email: null } => throw Refusal.Invalid("It needs a username or an e-mail address."),
        _ => AccountChanges.Parse(row.Username, row.Name, row.Email, row.Role),
    };

    private PlannedRow Plan(UserListRow row)
    {
        var given = Read(row);
        var account = Match(given);
        var gone = given.Username is { } username && !byUsername.ContainsKey(username) && mergedInto.Contains(username) ? username
            : account is null ? given.Email : null;
        if (mergedInto[gone ?? ""].FirstOrDefault() is { } into)
            return new(row, RowOutcome.Keep, byUsername.GetValueOrDefault(into), AccountChanges.None, $"{gone} was merged into @{into}.");

        string[] keys = [.. new[] { given.Username, given.Email, account?.Username }.OfType<string>()];
        if (keys.FirstOrDefault(seen.ContainsKey) is { } key)
        {
            var (number, earlier) = seen[key];
            return earlier == given
                ? new(row, RowOutcome.Keep, account, AccountChanges.None, $"It repeats row {number}.")
                : throw Refusal.Invalid($"Row {number} has {key} too, with other details.");
        }
        foreach (var each in keys)
            seen[each] = (row.Number, given);
        return account is null ? Add(row, given) : Complete(row, account, given);
    }

    private UserAccount? Match(AccountChanges given)
    {
        if (given.Username is { } username && reserved.Contains(username))
            throw Refusal.Conflict($"@{username} is a bot or a team.");
        var (named, holders) = (byUsername.GetValueOrDefault(given.Username ?? ""), byEmail[given.Email ?? ""].ToList());
        return named is not null && holders is [var holder, ..] && holder != named && (!holders.Contains(named) || !holder.IsEmailImported)
            ? throw Refusal.Conflict($"The address is that of @{holder.Username}, not of @{named.Username}. If they are one, merge them.")
            : named ?? holders.FirstOrDefault();
    }

    private PlannedRow Add(UserListRow row, AccountChanges given)
    {
        var (username, note) = given.Username is null ? ChooseUsername(given.Email!.Split('@')[0]) : (given.Username, null);
        return new(row, RowOutcome.Add, null, new(username, given.Name ?? username, given.Email, given.Role ?? Role.Member), note);
    }

    private (string Username, Phrase? Note) ChooseUsername(string handle)
    {
        var suggestions = Enumerable.Range(1, int.MaxValue).Select(attempt => Usernames.Suggest(handle, attempt));
        var note = byUsername.GetValueOrDefault(Usernames.Suggest(handle, 1)) switch
        {
            { IsWaiting: true } namesake =>
                Phrase.Of($"If they are @{namesake.Username}, who is not in yet, put that in a username column instead."),
            { Email: null } namesake =>
                Phrase.Of($"If they are @{namesake.Username}, leave this row out, and set the address on that person's page."),
            _ => null,
        };
        return (suggestions.First(taken.Add), note);
    }

    private static PlannedRow Complete(UserListRow row, UserAccount account, AccountChanges given)
    {
        var isSameEmail = AnyCase.Equals(given.Email, account.Email);
        var changes = new AccountChanges(
            AnyCase.Equals(given.Username, account.Username) ? null : given.Username,
            given.Name == account.Name ? null : given.Name,
            isSameEmail && !(account.IsEmailImported && account.IsWaiting) ? null : given.Email,
            given.Role == account.Role ? null : given.Role);
        var isSame = changes == AccountChanges.None;
        if (isSame || !account.IsWaiting)
        {
            Phrase? note = account.IsDeactivated ? "The account is deactivated, and stays so."
                : isSame ? null
                : "The account is in use, so it stays as it is, though this row differs.";
            return new(row, RowOutcome.Keep, account, AccountChanges.None, note);
        }
        var isReplacing = changes.Email is not null && account.Email is not null && !isSameEmail;
        return new(
            row, RowOutcome.Complete, account, changes, isReplacing ? Phrase.Of($"This replaces the address {account.Email}.") : null);
    }
}
