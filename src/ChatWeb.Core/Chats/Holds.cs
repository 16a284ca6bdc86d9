using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>
/// A hold stops retention, erasure and bulk deletion. One on a person covers what they wrote anywhere, and their direct chats whole.
/// </summary>
internal sealed class Holds(Database database)
{
    /// <summary>SQL for an array of the people who are on hold.</summary>
    public const string PeopleSql = "array(select id from people where is_held)";

    private const string LockKey = "hashtext('chatweb holds')";

    /// <summary>SQL for whether all of a chat is on hold.</summary>
    public static string CoversSql(string chat) => $"""
        ({chat}.is_held or {chat}.kind = 'Direct' and exists (
            select from members where chat_id = {chat}.id and person_id = any({PeopleSql}) offset 0))
        """;

    /// <summary>For a transaction that deletes, before it locks any chat. No hold or retention rule changes until it ends.</summary>
    public static Task LockForDeleting(Transaction transaction) =>
        transaction.RunWithoutTimeout($"select pg_advisory_xact_lock_shared({LockKey})");

    /// <summary>Changes a chat under <see cref="LockForDeleting"/>, so that a check of its holds stays true until the commit.</summary>
    public static Task DeleteFrom(Database database, ChatId chat, Func<Transaction, ChatClock, Task> delete) =>
        database.InChatTransaction(chat, async transaction =>
        {
            await LockForDeleting(transaction);
            await ChatClock.WithLock(transaction, chat, clock => delete(transaction, clock));
        });

    /// <summary>For a transaction that changes a hold or a retention rule, before it locks any chat.</summary>
    public static Task LockForChanging(Transaction transaction) =>
        transaction.RunWithoutTimeout($"select pg_advisory_xact_lock({LockKey})");

    public static void EnsureNotHeld(Person person)
    {
        if (person.IsHeld)
            throw Refusal.Conflict($"{person.Name} is on hold, so nothing was changed. Lift the hold first.");
    }

    /// <summary>Refuses if a hold covers any of the chats that show a person.</summary>
    public static async Task EnsureNotHeld(Transaction transaction, IEnumerable<ChatId> chats)
    {
        var held = await transaction.Find<string>(
            $"select name from chats c where id = any(@ids) and {CoversSql("c")} order by name desc limit 1",
            new { ids = chats.Numbers() });
        if (held is not null)
        {
            throw Refusal.Conflict(held == ""
                ? "They have a direct chat with someone who is on hold, so nothing was changed. You can deactivate them."
                : Phrase.Of($"They appear in {held}, which is on hold, so nothing was changed. You can deactivate them."));
        }
    }

    public Task<List<Person>> OnPeople() =>
        database.List<Person>($"select {Person.Columns} from people p where is_held order by id").ByName(person => person.Name);

    /// <summary>The person is not told.</summary>
    public Task SetOnPerson(Person admin, PersonId person, bool on) => database.InTransaction(async transaction =>
    {
        await LockForChanging(transaction);
        if ((await People.Lock(transaction, person)).IsHeld == on)
            return;
        await transaction.Run("update people set is_held = @on where id = @person", new { person, on });
        await transaction.Audit(new(on ? AuditAction.PersonHeld : AuditAction.PersonReleased, admin.Id, person));
    });

    public Task SetOnGroup(Person admin, ChatId chat, bool on) => database.InChatTransaction(chat, async transaction =>
    {
        await LockForChanging(transaction);
        await ChatClock.WithLock(transaction, chat, async clock =>
        {
            clock.Chat.EnsureGroup("To hold a direct chat, put one of its people on hold.");
            const string Update = "update chats set is_held = @on where id = @chat and is_held <> @on and not is_deleted";
            if (await transaction.Run(Update, new { chat, on }) > 0)
                await clock.AddSystemMessage(transaction, on ? AuditAction.GroupHeld : AuditAction.GroupReleased, admin.Id);
        });
    });
}
