using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Messages;

/// <summary>Changes a person's name or username.</summary>
internal sealed class PersonRenamer(Database database, SearchIndexer indexer, AttemptLimiter attempts, IEnumerable<MessagePart> parts)
{
    private static readonly TimeSpan MaxTransactionTime = TimeSpan.FromMinutes(1);

    /// <summary>The name is rendered into many messages, so every chat that shows it gets a new floor.</summary>
    /// <param name="isByImport">An import only fills in a missing name, and has its own entry in the audit log.</param>
    public async Task Rename(PersonId person, string? input, bool isByImport = false)
    {
        var name = UserInput.Name(input, "A name");
        await database.InTransaction(async transaction =>
        {
            if (await SetName(transaction, person, name) is { } old && !isByImport)
                await transaction.Audit(new(AuditAction.NameChanged, person, Args: new { from = old, to = name }));
        });
        await indexer.CatchUp();
    }

    /// <summary>No message changes, since each mention keeps the username that it was written with.</summary>
    public async Task ChangeUsername(Person person, string? input)
    {
        var username = Usernames.Parse(input);
        if (person.IsGuest && username != person.Username)
            await attempts.LimitUsernames($"{person.Id}");
        await database.InTransaction(async transaction =>
        {
            if (await SetUsername(transaction, person.Id, username))
                await transaction.Audit(new(AuditAction.UsernameChanged, person.Id, Args: new { from = person.Username, to = username }));
        });
    }

    /// <summary>
    /// Renames a person, invalidates the chats that show them, and queues their mentions for indexing. Those chats stay locked.
    /// </summary>
    /// <param name="name">Null keeps the name, for a merge, which shows another in its place.</param>
    /// <returns>Those chats.</returns>
    public async Task<IEnumerable<ChatId>> Apply(Transaction transaction, PersonId person, string? name, ChangeScope scope)
    {
        // The update locks a row that is already queued, so the indexer cannot take it before the new name is committed.
        const string ListMentions = """
            insert into unindexed select message_id from named_people where person_id = @person and stamp > @since
            on conflict (message_id) do update set message_id = excluded.message_id
            """;
        // The slow queries run before any lock is taken. A transaction that is still open can have an earlier stamp, hence the margin.
        var since = await transaction.Now() + -MaxTransactionTime;
        await transaction.RunWithoutTimeout(ListMentions, new { person, since = default(Stamp) });
        var chats = await transaction.List<ChatId>($"""
            select chat_id from members where person_id = @person
            union select chat_id from messages where sender_id = @person
            union select chat_id from named_people where person_id = @person
            {string.Concat(parts.Select(part => part.ChatsShowingPersonSql).OfType<string>().Select(sql => $"union {sql} "))}
            union select chat_id from chat_events where @person in (actor_id, subject_id)
            """, new { person });
        await ChatClock.WithLocks(transaction, chats, clock => clock.RaiseFloor(scope: scope));
        await transaction.Run("update people set name = coalesce(@name, name) where id = @person", new { person, name });
        await People.BumpRevision(transaction, [person]);

        // Nobody can add them to a chat now, but someone may have meanwhile.
        var joined = await transaction.List<ChatId>("select chat_id from members where person_id = @person", new { person });
        await ChatClock.WithLocks(transaction, joined.Except(chats), clock => clock.RaiseFloor(scope: scope));
        // With the chats locked, no message that was indexed under the old name is still uncommitted.
        await transaction.Run(ListMentions, new { person, since });
        return chats.Union(joined);
    }

    /// <summary>Call <see cref="SearchIndexer.CatchUp"/> after the commit.</summary>
    /// <returns>The old name, or null if it was this one.</returns>
    public async Task<string?> SetName(Transaction transaction, PersonId person, string name)
    {
        // The person's row is locked only after the slow part, so this lock serializes concurrent renames.
        await transaction.Run("select pg_advisory_xact_lock(hashtext('chatweb rename ' || @person))", new { person });
        if (await transaction.Find<string>("select name from people where id = @person", new { person }) is not { } old || old == name)
            return null;
        await Apply(transaction, person, name, ChangeScope.History);
        return old;
    }

    /// <returns>False if it was this one.</returns>
    public static async Task<bool> SetUsername(Transaction transaction, PersonId person, string username)
    {
        const string Update = "update people set username = @username where id = @person and username <> @username";
        try
        {
            if (await transaction.Run(Update, new { person, username }) == 0)
                return false;
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            throw Usernames.Taken(username);
        }
        if (await transaction.Find<bool>($"select {Usernames.IsTeamSql}", new { username }))
            throw Usernames.Taken(username);
        await People.BumpRevision(transaction, [person]);
        return true;
    }
}
