using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>
/// A block closes the direct chat of two people, and nothing that the blocked one writes elsewhere mentions or notifies the other.
/// </summary>
internal sealed class Blocks(Database database)
{
    /// <summary>SQL for whether a chat is the direct chat of two people, one of whom has blocked the other.</summary>
    public static string ClosesSql(string chat) => $"""
        ({chat}.direct_key is not null and exists (
            select from blocks
            where least(person_id, blocked_id)::text || ' ' || greatest(person_id, blocked_id)::text = {chat}.direct_key offset 0))
        """;

    /// <summary>SQL for whether a person has blocked a writer.</summary>
    public static string HasBlockedSql(string person, string writer) =>
        $"exists (select from blocks b where b.person_id = {person} and b.blocked_id = {writer} offset 0)";

    public static Refusal Closed() => Refusal.Forbidden("This direct chat is blocked, so nobody can write in it.").WithCode("Blocked");

    /// <summary>The people who have blocked a writer.</summary>
    public static async Task<HashSet<PersonId>> Against(Transaction transaction, PersonId writer) =>
        [.. await transaction.List<PersonId>("select person_id from blocks where blocked_id = @writer", new { writer })];

    /// <summary>Otherwise a third person in a direct chat would get round a block.</summary>
    public static async Task EnsureMayStartChat(Transaction transaction, PersonId creator, List<Person> people)
    {
        var blockers = await Against(transaction, creator);
        if (people.Find(person => blockers.Contains(person.Id)) is { } blocker)
            throw Refusal.Forbidden($"You cannot start a direct chat with {blocker.Name}.");
        if (people.FindAll(person => person.Id != creator) is [var other] && (await Against(transaction, other.Id)).Contains(creator))
            throw Refusal.Forbidden($"You have blocked {other.Name}. To write to them, unblock them in Settings, under Privacy.");
    }

    public Task<List<Person>> MadeBy(PersonId person) => database.List<Person>(
        $"select {Person.Columns} from blocks join people p on p.id = blocked_id where person_id = @person order by p.id",
        new { person }).ByName(blocked => blocked.Name);

    public Task<bool> Has(PersonId person, PersonId other) =>
        database.Find<bool>($"select {HasBlockedSql("@person", "@other")}", new { person, other });

    public Task Block(PersonId person, Person other) => other.Id == person || other.IsBot
        ? throw Refusal.Invalid("You can block only another person.")
        : Change(person, other.Id, "insert into blocks values (@person, @other) on conflict do nothing");

    public Task Unblock(PersonId person, PersonId other) =>
        Change(person, other, "delete from blocks where person_id = @person and blocked_id = @other");

    private Task Change(PersonId person, PersonId other, string sql) => database.InTransaction(async transaction =>
    {
        var chat = await transaction.List<ChatId>(
            "select id from chats where direct_key = @key", new { key = ChatCreator.DirectKey([person, other]) });
        if (await transaction.Run(sql, new { person, other }) > 0)
            await ChatClock.WithLocks(transaction, chat, clock => clock.MarkDetailsChanged());
    });
}
