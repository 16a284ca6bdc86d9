using ChatWeb.Core.Accounts;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Slack;

/// <summary>The people of an export, by Slack id. They get no password, and are never merged with an existing account.</summary>
internal sealed class ImportedPeople(Database database, ImportReport report)
{
    // Someone who has taken over their account decides on its address themselves.
    private const string NoteAddress = """
        update people set imported_email = @email
        where slack_id = @id and not is_erased and password_hash is null and id not in (select person_id from sign_ons)
        """;

    private readonly Dictionary<string, Named> known = [];

    /// <summary>Those whose words must not come back.</summary>
    public HashSet<PersonId> Erased { get; } = [];

    /// <summary>The Slack ids of those who were not here before.</summary>
    public HashSet<string> Added { get; } = [];

    public Named? Find(string slackId) => known.GetValueOrDefault(slackId);

    public Task AddListed(IEnumerable<LooseJson> users) => database.Change(async transaction =>
    {
        Erased.UnionWith(await transaction.List<PersonId>("select id from people where is_erased"));
        foreach (var user in users)
        {
            var id = user["id"].Raw;
            var name = NameIn(user["profile"]) ?? NameIn(user) ?? id;
            await Add(
                transaction, id, user["name"].Text ?? id, name, bot: user["is_bot"].IsTrue || id == "USLACKBOT",
                deactivated: user["deleted"].IsTrue, guest: user["is_restricted"].IsTrue || user["is_ultra_restricted"].IsTrue);

            // Slack confirms an address before it lets anyone in, unless the export says otherwise.
            if (EmailAddresses.TryParse(user["profile"]["email"].Text) is { } email && !user["is_email_confirmed"].IsFalse)
                await transaction.Run(NoteAddress, new { id, email });
            if (Added.Contains(id))
                await Describe(transaction, known[id].Id, user);
        }
    });

    public async Task<PersonId> AuthorOf(LooseJson record)
    {
        if ((record["comment"]["user"].Text ?? record["user"].Text ?? record["file"]["user"].Text) is { } user)
        {
            return await Get(
                user,
                NameIn(record["user_profile"]) ?? record["bot_profile"]["name"].Text ?? record["username"].Text,
                bot: record["bot_id"].Exists);
        }

        // One integration can post under many names.
        var name = record["username"].Text ?? record["bot_profile"]["name"].Text ?? "Bot";
        return await Get($"bot {record["bot_id"].Text} {TypedText.Shorten(name, Limits.NameCharacters)}", name, bot: true);
    }

    /// <summary>Someone whom the export refers to, whether or not users.json lists them.</summary>
    public async Task<PersonId> Get(string slackId, string? name = null, bool bot = false)
    {
        if (slackId == "USLACKBOT")
            (name, bot) = ("Slackbot", true);
        if (!known.ContainsKey(slackId))
        {
            await database.Change(transaction =>
                Add(transaction, slackId, bot ? $"{name}-bot" : slackId, name ?? $"Unknown ({slackId})", bot, deactivated: false));
        }

        return known[slackId].Id;
    }

    private async Task Add(
        Transaction transaction, string slackId, string handle, string name, bool bot, bool deactivated, bool guest = false)
    {
        name = TypedText.Shorten(name, Limits.NameCharacters - 1);

        for (var attempt = 1; ; attempt++)
        {
            var person = await transaction.Find<Named>("select id, username, name from people where slack_id = @slackId", new { slackId });
            if (person is not null)
            {
                known[slackId] = person;
                return;
            }
            Added.Add(slackId);
            report.PeopleAdded += await transaction.Run("""
                insert into people (username, name, is_bot, is_deactivated, is_guest, slack_id)
                values (@username, @name, @bot, @deactivated, @guest, @slackId)
                on conflict do nothing
                """, new { username = Usernames.Like(handle, attempt), name, bot, deactivated, guest, slackId });
        }
    }

    private static Task Describe(Transaction transaction, PersonId person, LooseJson user)
    {
        string Line(string name) => TypedText.Shorten(user["profile"][name].Raw, Limits.NameCharacters - 1);
        return ProfileEditing.Change(
            transaction,
            "update profiles set title = @title, status = @status where person_id = @person; " +
            "update people set time_zone = @zone where id = @person",
            new { person, title = Line("title"), status = Line("status_text"), zone = TimeZones.Find(user["tz"].Text)?.Id });
    }

    private static string? NameIn(LooseJson profile) => profile["display_name"].Text ?? profile["real_name"].Text ?? profile["name"].Text;
}
