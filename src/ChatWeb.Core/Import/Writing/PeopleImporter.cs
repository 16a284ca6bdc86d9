using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Model;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Writing;

/// <summary>The people of an export, by source id. They get no password, and only an admin merges them with an existing account.</summary>
internal sealed class PeopleImporter(Database database, PersonRenamer renamer, ImportOptions options, ImportReport report)
{
    // The source id of an account that was merged stands for the one that remains.
    private static readonly string Select = $"""
        select own.source_id, own.id as original_id, p.id, p.username, p.name, p.is_erased, not ({People.UnclaimedSql("p")}) as is_claimed,
            p.is_guest, p.is_deactivated, p.is_bot,
            exists (select from profiles where person_id = p.id and picture is not null) as has_picture,
            lower(coalesce(p.email, p.imported_email)) as email
        from people own left join merged_people merged on merged.person_id = own.id join people p on p.id = coalesce(merged.into_id, own.id)
        """;

    private readonly HashSet<string> ensured = [];
    private Dictionary<string, Account> accounts = [];
    private Dictionary<string, string> ownersOfAddresses = [];

    // In lower case, with the names of teams, and with those that a dry run would add.
    private HashSet<string> usernames = [];

    /// <summary>Erased people, whose messages must not be imported again.</summary>
    public HashSet<PersonId> Erased { get; } = [];

    /// <summary>Those who have signed in here, and so may have changed what was imported.</summary>
    public HashSet<PersonId> Claimed { get; } = [];

    public NamedPerson? Find(string sourceId) =>
        accounts.TryGetValue(sourceId, out var account) ? new(account.Id, account.Username, account.Name) : null;

    public bool IsTaken(string username) => usernames.Contains(username.ToLowerInvariant());

    /// <returns>Null unless they can manage a group.</returns>
    public PersonId? AsManager(string sourceId) => accounts.GetValueOrDefault(sourceId) is { MayManage: true } account ? account.Id : null;

    /// <summary>The account that an import made for them, whether or not it has been merged since.</summary>
    public PersonId OriginalOf(string sourceId) => accounts[sourceId].OriginalId;

    /// <returns>Null if they have a picture, or could have chosen one.</returns>
    public PersonId? WithoutPicture(string sourceId) =>
        accounts[sourceId] is { HasPicture: false, IsClaimed: false, IsMerged: false } account ? account.Id : null;

    public async Task AddListed(SourceSite site, CancellationToken cancel)
    {
        accounts = (await database.List<Account>($"{Select} where own.source_id is not null")).ToDictionary(account => account.SourceId);
        ownersOfAddresses = (await database.List<(string, string)>("""
            select distinct on (known_email) lower(coalesce(email, imported_email)) as known_email, coalesce(source_id, '') from people
            where coalesce(email, imported_email) is not null order by known_email, email is null, id
            """)).ToDictionary();
        usernames = [.. await database.List<string>("select lower(username) from people union select name from teams")];
        Erased.UnionWith(accounts.Values.Where(account => account.IsErased).Select(account => account.Id));
        Claimed.UnionWith(accounts.Values.Where(account => account.IsClaimed).Select(account => account.Id));
        if (site.ChangingIdPrefix is { } prefix)
            await FollowNewUsernames(site.People, prefix);
        foreach (var person in site.People)
        {
            cancel.ThrowIfCancellationRequested();
            await Get(person);
        }
    }

    /// <summary>Adds or updates their account, the first time that it is asked for.</summary>
    public async Task<PersonId> Get(SourcePerson person)
    {
        if (!ensured.Add(person.Id))
            return accounts[person.Id].Id;
        var before = accounts.GetValueOrDefault(person.Id);
        if (before is { IsMerged: true })
            return before.Id;
        var name = UserInput.Shorten(UserInput.IsVisible(person.Name ?? "") ? person.Name! : Nameless(person), Limits.MaxNameLength - 1);
        Count(person, before, name);
        if (options.IsDryRun)
        {
            var id = new PersonId(-1 - accounts.Count);
            accounts.TryAdd(person.Id, new(
                person.Id, id, id, person.Username, name, IsErased: false, IsClaimed: false, person.IsGuest,
                person.IsDeactivated, person.IsBot, HasPicture: false, person.Email));
        }
        else if (before is not { IsErased: true })
        {
            if (before?.Name == Nameless(person) && person.Name is not null)
                await renamer.Rename(before.Id, name, isByImport: true);
            accounts[person.Id] = await database.InTransaction(transaction => Store(transaction, person, before, name));
        }
        return accounts[person.Id].Id;
    }

    private static string Nameless(SourcePerson person) => person.IsBot ? "Bot" : $"Unknown ({person.Id})";

    /// <summary>A new id with the address of one that the export no longer has is the same person.</summary>
    private async Task FollowNewUsernames(IReadOnlyList<SourcePerson> listed, string prefix)
    {
        var ids = listed.Select(person => person.Id).ToHashSet();
        var gone = accounts.Values
            .Where(account => account.SourceId.StartsWith(prefix, StringComparison.Ordinal) && !ids.Contains(account.SourceId))
            .Where(account => account.Email is not null).DistinctBy(account => account.Email).ToDictionary(account => account.Email!);
        foreach (var person in listed.Where(person => !accounts.ContainsKey(person.Id)))
        {
            if (person.Email?.ToLowerInvariant() is not { } email || !gone.Remove(email, out var account))
                continue;
            var former = account.SourceId;
            accounts.Remove(former);
            accounts[person.Id] = account with { SourceId = person.Id };
            if (ownersOfAddresses.GetValueOrDefault(email) == former)
                ownersOfAddresses[email] = person.Id;
            if (!options.IsDryRun)
                await database.Run("update people set source_id = @Id where source_id = @former", new { person.Id, former });
        }
    }

    private void Count(SourcePerson person, Account? before, string name)
    {
        if (before is null)
            CountNew(person);
        report.LeaveOutIf(
            before is { IsErased: false } && person.Name is not null && before.Name != name && before.Name != Nameless(person),
            Omissions.ChangedNames);
        report.LeaveOut(person.Omissions);
        report.LeaveOutIf(person.Name is null, Omissions.Names);
        report.LeaveOutIf(person.IsGuest && before is { IsGuest: false, IsClaimed: true }, Omissions.GuestRoles);
        report.LeaveOutIf(person.IsDeactivated && before is { IsDeactivated: false, IsClaimed: true }, Omissions.Deactivations);
        report.LeaveOutIf(
            person.Email?.ToLowerInvariant() is { } email && !ownersOfAddresses.TryAdd(email, person.Id)
            && ownersOfAddresses[email] != person.Id,
            Omissions.SharedEmails);
    }

    private void CountNew(SourcePerson person)
    {
        report.PeopleAdded++;
        var attempt = 1;
        while (!usernames.Add(Usernames.Suggest(person.Username, attempt).ToLowerInvariant()))
            attempt++;
        if (attempt > 1 && !person.IsBot)
            report.NumberedUsernames.Add(Usernames.Suggest(person.Username, attempt));
    }

    private static async Task<Account> Store(Transaction transaction, SourcePerson person, Account? before, string name)
    {
        Task<Account?> Read() => transaction.Find<Account>($"{Select} where own.source_id = @Id", new { person.Id });
        var account = before;
        for (var attempt = 1; account is null; attempt++, account = await Read())
        {
            var username = Usernames.Suggest(person.Username, attempt);
            await transaction.Run($"""
                insert into people (username, name, is_bot, is_deactivated, source_id)
                select @username, @name, @IsBot, @IsDeactivated, @Id where not {Usernames.IsTeamSql} on conflict do nothing
                """, new { username, name, person.IsBot, person.IsDeactivated, person.Id });
        }
        await ProfileImporter.Sync(transaction, account.Id, person);
        return (await Read())!;
    }

    private sealed record Account(
        string SourceId, PersonId OriginalId, PersonId Id, string Username, string Name, bool IsErased, bool IsClaimed, bool IsGuest,
        bool IsDeactivated, bool IsBot, bool HasPicture, string? Email)
    {
        public bool IsMerged => Id != OriginalId;

        public bool MayManage => !(IsGuest || IsDeactivated || IsBot);
    }
}
