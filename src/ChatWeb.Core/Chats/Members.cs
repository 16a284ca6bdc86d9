using ChatWeb.Core.Accounts;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Chats;

/// <param name="Partner">The other person of a direct chat for two.</param>
/// <param name="Seen">How far all the others in a direct chat have read.</param>
/// <param name="Revision">Rises each time that the member's marks move.</param>
internal sealed record Membership(PersonId PersonId, ChatId ChatId, bool Muted, long Revision, PersonId? Partner, Stamp? Seen);

internal sealed class Members(Database database, Limits limits)
{
    public Task<List<Membership>> Of(IEnumerable<PersonId> people) => database.List<Membership>($"""
        select me.person_id, me.chat_id, me.muted, me.revision, {Chat.Partner} as partner, {Chat.Seen} as seen
        from members me join chats c on c.id = me.chat_id where me.person_id = any(@people)
        """, new { people = people.Numbers() });

    public Task<List<Person>> In(ChatId chat) => database.List<Person>($"""
        select {Person.Columns} from members m join people p on p.id = m.person_id where m.chat_id = @chat order by lower(p.name), p.id
        """, new { chat });

    public Task Join(Person person, ChatId chat) => database.Change(transaction => ChatClock.Hold(transaction, chat, clock =>
        clock.Chat.Kind == ChatKind.Open ? Admit(transaction, clock, [person]) : throw Refusal.NoSuchChat()));

    public Task Add(Person member, ChatId chat, IReadOnlyCollection<Person> people) =>
        ChatClock.Change(database, chat, member.Id, (transaction, clock) =>
        {
            MustBeGroup(clock.Chat);
            return Admit(transaction, clock, people);
        });

    public Task Remove(Person member, ChatId chat, PersonId person) =>
        ChatClock.Change(database, chat, member.Id, async (transaction, clock) =>
        {
            MustBeGroup(clock.Chat);
            if (await transaction.Run("delete from members where chat_id = @chat and person_id = @person", new { chat, person }) == 0)
                return;
            clock.Describe();
            await People.Revise(transaction, [person]);
            await Installation.CountRevocation(transaction);
        });

    public async Task Admit(Transaction transaction, ChatClock clock, IReadOnlyCollection<Person> people)
    {
        if (people.FirstOrDefault(person => person.IsDeactivated) is { } deactivated)
            throw Refusal.Invalid($"{deactivated.Name} is deactivated.");

        await Insert(transaction, clock, people.Select(person => person.Id));
        if (await transaction.Find<long>("select count(*) from members where chat_id = @Id", new { clock.Chat.Id }) > limits.MembersPerChat)
            throw Refusal.TooLarge($"A chat holds at most {limits.MembersPerChat:N0} members.");
    }

    /// <summary>Adds people with nothing unread.</summary>
    public static async Task Insert(Transaction transaction, ChatClock clock, IEnumerable<PersonId> people)
    {
        var added = await transaction.List<PersonId>(
            "insert into members (person_id, chat_id, read) select unnest(@people), @Id, @Head on conflict do nothing returning person_id",
            new { people = people.Numbers(), clock.Chat.Id, clock.Chat.Head });
        if (added.Count == 0)
            return;
        clock.Describe();
        await People.Revise(transaction, added);
    }

    private static void MustBeGroup(Chat chat)
    {
        if (chat.Kind == ChatKind.Direct)
            throw Refusal.Invalid("The people in a direct chat cannot change. Start another one, or a private group.");
    }
}
