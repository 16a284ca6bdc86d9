using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Messages;

/// <summary>Changes what a person is called.</summary>
internal sealed class Renaming(Database database, Indexing indexing)
{
    /// <summary>A name shows inside many messages, so every chat that shows it gets a new floor.</summary>
    public async Task Rename(PersonId person, string? typed)
    {
        await Store(person, TypedText.Name(typed, "A name"));
        await indexing.CatchUp();
    }

    /// <summary>No message changes, since each mention keeps the username that it was written with.</summary>
    public async Task ChangeUsername(Person person, string? typed)
    {
        var username = Usernames.Parse(typed);
        if (Audiences.Named(username) != Audience.Nobody)
            throw Refusal.Invalid($"@{username} calls on a whole group, so it cannot be your username.");
        try
        {
            await database.Change(transaction => StoreUsername(transaction, person, username));
        }
        catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            throw Usernames.Taken(username);
        }
    }

    /// <summary>Outdates all that shows a person's name, and lists their mentions for indexing. It leaves those chats held.</summary>
    public static async Task Outdate(Transaction transaction, PersonId person, Reach how)
    {
        await People.Revise(transaction, [person]);
        var chats = await transaction.List<ChatId>("""
            select chat_id from members where person_id = @person
            union select chat_id from messages where sender_id = @person
            union select chat_id from mentions where person_id = @person and by_name
            union select m.chat_id from reactions r join messages m on m.id = r.message_id where r.person_id = @person
            union select chat_id from chat_events where @person in (actor_id, subject_id)
            """, new { person });
        await ChatClock.HoldEach(transaction, chats, clock => clock.RaiseFloor(how: how));

        // With the chats held, no message that was indexed under the old name is still on its way.
        // The update locks a row that is already listed, so that it is not taken before the new name can be read.
        await transaction.Run("""
            insert into unindexed select message_id from mentions where person_id = @person and by_name
            on conflict (message_id) do update set message_id = excluded.message_id
            """, new { person });
    }

    private static async Task StoreUsername(Transaction transaction, Person person, string username)
    {
        const string Update = "update people set username = @username where id = @Id and username <> @username";
        if (await transaction.Run(Update, new { person.Id, username }) == 0)
            return;
        await People.Revise(transaction, [person.Id]);
        await transaction.Record(new(Deed.UsernameChanged, person.Id, Detail: $"from @{person.Username} to @{username}"));
    }

    private Task Store(PersonId person, string name) => database.Change(async transaction =>
    {
        if (await transaction.Run("update people set name = @name where id = @person and name <> @name", new { person, name }) > 0)
            await Outdate(transaction, person, Reach.History);
    });
}
