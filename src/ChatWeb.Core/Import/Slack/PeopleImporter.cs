using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Slack;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Import.Slack;

/// <summary>The people of an export, by Slack id. They get no password, and only an admin merges them with an existing account.</summary>
internal sealed class PeopleImporter(Database database, PersonRenamer renamer, SlackUsers users, ImportOptions options, ImportReport report)
{
    // The Slack id of an account that was merged stands for the one that remains.
    private static readonly string Select = $"""
        select own.slack_id, own.id as original_id, p.id, p.username, p.name, p.is_erased, not ({People.UnclaimedSql("p")}) as is_claimed,
            p.is_guest, p.is_deactivated, p.is_bot
        from people own left join merged_people merged on merged.person_id = own.id join people p on p.id = coalesce(merged.into_id, own.id)
        """;

    private readonly HashSet<string> ensured = [];
    private Dictionary<string, Account> accounts = [];
    private Dictionary<string, string> ownersOfAddresses = [];

    /// <summary>Erased people, whose messages must not be imported again.</summary>
    public HashSet<PersonId> Erased { get; } = [];

    /// <summary>Those who have signed in here, and so may have changed what was imported.</summary>
    public HashSet<PersonId> Claimed { get; } = [];

    /// <summary>The Slack ids of those who were not here before.</summary>
    public HashSet<string> Added { get; } = [];

    public NamedPerson? Find(string slackId) =>
        accounts.TryGetValue(slackId, out var account) ? new(account.Id, account.Username, account.Name) : null;

    /// <returns>Null unless they can manage a group.</returns>
    public PersonId? AsManager(string slackId) => accounts.GetValueOrDefault(slackId) is { MayManage: true } account ? account.Id : null;

    /// <summary>The account that an import made for them, whether or not it has been merged since.</summary>
    public PersonId OriginalOf(string slackId) => accounts[slackId].OriginalId;

    public async Task AddNamed(CancellationToken cancel)
    {
        accounts = (await database.List<Account>($"{Select} where own.slack_id is not null")).ToDictionary(account => account.SlackId);
        ownersOfAddresses = (await database.List<(string, string)>("""
            select distinct on (known_email) lower(coalesce(email, imported_email)) as known_email, coalesce(slack_id, '') from people
            where coalesce(email, imported_email) is not null order by known_email, email is null, id
            """)).ToDictionary();
        Erased.UnionWith(accounts.Values.Where(account => account.IsErased).Select(account => account.Id));
        Claimed.UnionWith(accounts.Values.Where(account => account.IsClaimed).Select(account => account.Id));
        foreach (var user in users.Named)
        {
            cancel.ThrowIfCancellationRequested();
            await Ensure(user);
        }
    }

    public Task<PersonId> AuthorOf(LooseJson record) => Ensure(users.AuthorOf(record));

    /// <summary>Someone whom the export refers to, whether or not it names them.</summary>
    public Task<PersonId> Get(string slackId) => Ensure(users.Of(slackId));

    private static string Nameless(SlackUser user) => user.IsBot ? "Bot" : $"Unknown ({user.Id})";

    private async Task<PersonId> Ensure(SlackUser user)
    {
        if (!ensured.Add(user.Id))
            return accounts[user.Id].Id;
        var before = accounts.GetValueOrDefault(user.Id);
        if (before is { IsMerged: true })
            return before.Id;
        var name = UserInput.Shorten(UserInput.IsVisible(user.Name ?? "") ? user.Name! : Nameless(user), Limits.MaxNameLength - 1);
        // Slack confirms an address before it lets anyone in, unless the export says otherwise.
        var email = user.Entry["is_email_confirmed"].IsFalse ? null : EmailAddresses.TryParse(user.Entry["profile"]["email"].Text);
        Count(user, before, email);
        if (options.IsDryRun)
        {
            var id = new PersonId(-1 - accounts.Count);
            accounts.TryAdd(user.Id, new(
                user.Id, id, id, user.Handle, name, IsErased: false, IsClaimed: false, user.IsGuest,
                user.IsDeactivated, user.IsBot));
        }
        else if (before is not { IsErased: true })
        {
            if (before?.Name == Nameless(user) && user.Name is not null)
                await renamer.Rename(before.Id, name, isByImport: true);
            accounts[user.Id] = await database.InTransaction(transaction => Store(transaction, user, before, name, email));
        }
        return accounts[user.Id].Id;
    }

    private void Count(SlackUser user, Account? before, string? email)
    {
        var (entry, profile) = (user.Entry, user.Entry["profile"]);
        if (before is null && Added.Add(user.Id))
            report.PeopleAdded++;
        report.LeaveOutIf(user.Name is null, "names of people and bots, which the export does not hold");
        report.LeaveOutIf(entry["is_admin"].IsTrue || entry["is_owner"].IsTrue, "roles of Slack's admins");
        report.LeaveOutIf(
            user.IsGuest && before is { IsGuest: false, IsClaimed: true }, "roles of guests who have signed in here as members");
        report.LeaveOutIf(
            user.IsDeactivated && before is { IsDeactivated: false, IsClaimed: true }, "deletions of people who have signed in here");
        report.LeaveOutIf(profile["image_original"].Exists, "pictures of people, which the export does not hold");
        report.LeaveOutIf(profile["phone"].Text is not null || profile["fields"].HasFields, "phone numbers and custom fields of profiles");
        report.LeaveOutIf(email is null && profile["email"].Text is not null, "e-mail addresses that are unconfirmed or malformed");
        report.LeaveOutIf(
            email is not null && !ownersOfAddresses.TryAdd(email.ToLowerInvariant(), user.Id)
            && ownersOfAddresses[email.ToLowerInvariant()] != user.Id,
            "e-mail addresses that another account has too, with which nobody is merged");
    }

    private static async Task<Account> Store(Transaction transaction, SlackUser user, Account? before, string name, string? email)
    {
        Task<Account?> Read() => transaction.Find<Account>($"{Select} where own.slack_id = @Id", new { user.Id });
        var account = before;
        for (var attempt = 1; account is null; attempt++, account = await Read())
        {
            await transaction.Run($"""
                insert into people (username, name, is_bot, is_deactivated, slack_id)
                select @username, @name, @IsBot, @IsDeactivated, @Id where not {Usernames.IsTeamSql} on conflict do nothing
                """, new { username = Usernames.Suggest(user.Handle, attempt), name, user.IsBot, user.IsDeactivated, user.Id });
        }
        await ProfileImporter.Sync(transaction, account.Id, user, email);
        return (await Read())!;
    }

    private sealed record Account(
        string SlackId, PersonId OriginalId, PersonId Id, string Username, string Name, bool IsErased, bool IsClaimed, bool IsGuest,
        bool IsDeactivated, bool IsBot)
    {
        public bool IsMerged => Id != OriginalId;

        public bool MayManage => !(IsGuest || IsDeactivated || IsBot);
    }
}
