using System.Security.Cryptography;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Bots;

/// <param name="SigningSecret">Null once its secrets are revoked.</param>
/// <param name="Url">Where its events and commands are posted. Without one, it uses Socket Mode.</param>
/// <param name="Failure">Why the last call to that URL failed.</param>
/// <param name="SeesEmails">Whether an admin lets it read people's e-mail addresses.</param>
internal sealed record Bot(
    PersonId Id, string Username, string Name, string? SigningSecret, string? Url, Phrase? Failure, bool IsConnected, long Chats,
    bool SeesEmails);

/// <summary>The tokens have Slack's prefixes, because its SDKs check them.</summary>
internal sealed record BotSecrets(string Token, string AppToken, string SigningSecret)
{
    public static BotSecrets New() => new($"xoxb-{Secret.New()}", $"xapp-{Secret.New()}", RandomNumberGenerator.GetHexString(32, true));

    public static bool IsAppToken(string token) => token.StartsWith("xapp-", StringComparison.Ordinal);
}

/// <summary>Creates and manages bots. The acting person is null for the command line.</summary>
internal sealed class BotAccounts(Database database, JobQueue queue)
{
    private const int MaxUrlLength = 2000;

    private const string Select = """
        select p.id, p.username, p.name, signing_secret, address as url, failure, socket_until > clock_stamp() as is_connected,
            (select count(*) from members join chats c on c.id = chat_id where person_id = p.id and direct_key is distinct from p.id::text)
                as chats,
            sees_emails
        from bots b join people p on p.id = b.person_id
        """;

    public Task<List<Bot>> All() => database.List<Bot>($"{Select} order by p.id").ByName(bot => bot.Name);

    /// <summary>The bots whose current secrets this person has seen.</summary>
    public Task<List<Bot>> KnownTo(PersonId person) => database.List<Bot>($"""
        {Select} where signing_secret is not null and @person = (
            select actor_id from audit where deed in ('{AuditAction.BotAdded}', '{AuditAction.BotSecretsRenewed}') and subject_id = p.id
            order by id desc limit 1)
        order by lower(p.name), p.id
        """, new { person });

    public Task<Bot?> Find(PersonId id) => database.Find<Bot>($"{Select} where p.id = @id", new { id });

    public async Task<Bot> Get(PersonId id) => await Find(id) ?? throw NoSuchBot();

    public async Task<Bot> Get(string username) =>
        (await All()).Find(bot => bot.Username.Equals(username.TrimStart('@'), StringComparison.OrdinalIgnoreCase)) ?? throw NoSuchBot();

    /// <param name="token">A bot token or an app token.</param>
    public Task<Person?> FindByToken(string token) => database.Find<Person>(
        $"select {Person.Columns} from bots b join people p on p.id = b.person_id where @hash in (token_hash, app_token_hash)",
        new { hash = Secret.Hash(token) });

    public Task<bool> SeesEmails(PersonId bot) => database.Find<bool>("select sees_emails from bots where person_id = @bot", new { bot });

    public Task LetSeeEmails(PersonId? by, PersonId bot, bool on) => database.InTransaction(async transaction =>
    {
        var before = await transaction.Find<bool?>("select sees_emails from bots where person_id = @bot for update", new { bot });
        if ((before ?? throw NoSuchBot()) == on)
            return;
        await transaction.Run("update bots set sees_emails = @on where person_id = @bot", new { bot, on });
        await transaction.Audit(new(on ? AuditAction.BotEmailsAllowed : AuditAction.BotEmailsForbidden, by, bot));
    });

    public Task<(PersonId Id, BotSecrets Secrets)> Add(
        PersonId? by, string? usernameInput, string? nameInput = null, string? address = null, string[]? commands = null)
    {
        var username = Usernames.Parse(usernameInput);
        var name = UserInput.Name(string.IsNullOrWhiteSpace(nameInput) ? username : nameInput, "A name");
        return database.InTransaction(async transaction =>
        {
            var id = await transaction.Find<PersonId?>($"""
                with bot as (
                    insert into people (username, name, is_bot) select @username, @name, true where not {Usernames.IsTeamSql}
                    on conflict do nothing returning id)
                insert into bots (person_id, address) select id, @address from bot returning person_id
                """, new { username, name, address = ParseUrl(address) }) ?? throw Usernames.Taken(username);
            var secrets = BotSecrets.New();
            await SetSecrets(transaction, id, secrets, new(AuditAction.BotAdded, by, id));
            foreach (var command in commands ?? [])
                await SlashCommands.Add(transaction, by, id, command, "");
            return (id, secrets);
        });
    }

    public async Task<BotSecrets> Renew(PersonId? by, PersonId bot)
    {
        var secrets = BotSecrets.New();
        await queue.InTransaction(async transaction =>
        {
            await SetSecrets(transaction, bot, secrets, new(AuditAction.BotSecretsRenewed, by, bot));
            await BotEvents.QueueNow(transaction, bot);
        });
        return secrets;
    }

    public Task Revoke(PersonId? by, PersonId bot) => database.InTransaction(async transaction =>
    {
        await SetSecrets(transaction, bot, null, new(AuditAction.BotSecretsRevoked, by, bot));
        await DropWaitingWork(transaction, bot);
    });

    /// <summary>Pending events are then retried immediately.</summary>
    public Task SetUrl(PersonId? by, PersonId bot, string? input) => queue.InTransaction(async transaction =>
    {
        const string Update = "update bots set address = @address, failure = null, socket_until = 0 where person_id = @bot";
        if (await transaction.Run(Update, new { bot, address = ParseUrl(input) }) == 0)
            throw NoSuchBot();
        await BotEvents.QueueNow(transaction, bot);
        await transaction.Audit(new(AuditAction.BotAddressSet, by, bot));
    });

    public Task RecordCall(Bot bot, Phrase? failure) => Equals(failure, bot.Failure)
        ? Task.CompletedTask
        : database.Run("update bots set failure = @failure where person_id = @Id", new { bot.Id, failure });

    /// <summary>It leaves its groups for good. What it wrote stays.</summary>
    public Task Remove(PersonId admin, PersonId bot) => database.InTransaction(async transaction =>
    {
        if (await transaction.Run("delete from bots where person_id = @bot", new { bot }) == 0)
            throw NoSuchBot();
        await People.SetDeactivated(transaction, bot, deactivated: true);
        await DropWaitingWork(transaction, bot);
        var chats = await transaction.List<ChatId>("select chat_id from members where person_id = @bot order by chat_id", new { bot });
        foreach (var chat in chats)
        {
            await ChatClock.WithLock(transaction, chat, async clock =>
            {
                clock.MarkDetailsChanged();
                if (clock.Chat.Kind != ChatKind.Direct)
                    await Members.Delete(transaction, clock, bot, admin);
            });
        }
        await transaction.Audit(new(AuditAction.BotRemoved, admin, bot));
    });

    public static Refusal NoSuchBot() => Refusal.NotFound("There is no such bot.");

    /// <returns>Null for none.</returns>
    public static string? ParseUrl(string? input) => UserInput.Line(input, "An address", MaxUrlLength) switch
    {
        "" => null,
        var text when Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "https" or "http", UserInfo: "" } => text,
        _ => throw Refusal.Invalid("An address starts with https://, and holds no password."),
    };

    private static Task<int> DropWaitingWork(Transaction transaction, PersonId bot) => transaction.Run("""
        update command_runs set state = 'Failed' where bot_id = @bot and state = 'Waiting';
        delete from scheduled where person_id = @bot and state = 'Waiting'
        """, new { bot });

    private static async Task SetSecrets(Transaction transaction, PersonId bot, BotSecrets? secrets, AuditEntry entry)
    {
        var changed = await transaction.Run("""
            update bots set token_hash = @token, app_token_hash = @appToken, signing_secret = @signing, socket_until = 0
            where person_id = @bot
            """, new
        {
            bot,
            token = secrets is null ? null : Secret.Hash(secrets.Token),
            appToken = secrets is null ? null : Secret.Hash(secrets.AppToken),
            signing = secrets?.SigningSecret,
        });
        await transaction.Audit(changed > 0 ? entry : throw NoSuchBot());
        await People.BumpRevision(transaction, [bot]);
    }
}
