using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <param name="Partner">The other person of a direct chat for two.</param>
/// <param name="Seen">How far all the others in a direct chat have read.</param>
/// <param name="Revision">Rises each time that the member's marks move.</param>
internal sealed record Membership(PersonId PersonId, ChatId ChatId, bool Muted, long Revision, PersonId? Partner, Stamp? Seen);

internal sealed class Members(Database database, Limits limits)
{
    private const string DirectChatIsFixed = "The people in a direct chat cannot change. Start another one, or a private group.";

    public Task<List<Membership>> Of(IEnumerable<PersonId> people) => database.List<Membership>($"""
        select me.person_id, me.chat_id, me.muted, me.revision, {Chat.PartnerSql("c", "me")} as partner, {Chat.SeenSql("c", "me")} as seen
        from members me join chats c on c.id = me.chat_id where me.person_id = any(@people)
        """, new { people = people.Numbers() });

    public Task<List<Person>> In(ChatId chat) => database.List<Person>($"""
        select {Person.Columns} from members m join people p on p.id = m.person_id where m.chat_id = @chat order by lower(p.name), p.id
        """, new { chat });

    public static Task<bool> IsMember(Transaction transaction, ChatId chat, PersonId person) =>
        transaction.Find<bool>("select true from members where chat_id = @chat and person_id = @person", new { chat, person });

    public Task Join(Person person, ChatId chat) => ChatClock.Change(database, chat, (transaction, clock) =>
        clock.Chat.Kind == ChatKind.Open && !person.IsGuest
            ? AddWithinLimit(transaction, clock, [person], person.Id)
            : throw Refusal.NoSuchChat());

    public Task Add(Person member, ChatId chat, IReadOnlyCollection<Person> people) =>
        ChatClock.Change(database, chat, member.Id, (transaction, clock) => Add(transaction, clock, member, people));

    public Task Add(Transaction transaction, ChatClock clock, Person member, IReadOnlyCollection<Person> people)
    {
        clock.Chat.EnsureGroup(DirectChatIsFixed);
        member.EnsureNotGuest("A guest cannot add people.");
        return AddWithinLimit(transaction, clock, people, member.Id);
    }

    /// <summary>Anyone may leave, and a manager may remove others.</summary>
    /// <param name="shownConsequence">The consequence that the confirmation showed.</param>
    public Task Remove(Person member, ChatId chat, PersonId person, Consequence? shownConsequence = null) =>
        ChatClock.Change(database, chat, member.Id, async (transaction, clock) =>
        {
            clock.Chat.EnsureGroup(DirectChatIsFixed);
            if (person != member.Id)
                await Managers.EnsureMayManage(transaction, chat, member.Id, "Only this group's managers can remove others.");
            if (!await IsMember(transaction, chat, person))
                return;
            if (shownConsequence is not null)
            {
                var consequence = await ConsequenceOfRemoving(transaction, clock.Chat, person, isLeaving: person == member.Id);
                consequence.EnsureWasShown(shownConsequence);
            }
            await (person == member.Id
                ? transaction.Audit(new(AuditAction.Left, person, Chat: chat))
                : clock.AddSystemMessage(transaction, AuditAction.MemberRemoved, member.Id, person));
            await Delete(transaction, clock, person, member.Id);
        });

    public Task<Consequence> ConsequenceOfLeaving(Chat chat, PersonId person)
    {
        chat.EnsureGroup("You cannot leave a direct chat. You can mute it, or hide it from its menu.");
        return database.InTransaction(transaction => ConsequenceOfRemoving(transaction, chat, person, isLeaving: true));
    }

    /// <summary>Removes a member. A private group is archived when its last member leaves, because nobody could enter it again.</summary>
    public static async Task Delete(Transaction transaction, ChatClock clock, PersonId person, PersonId by)
    {
        var values = new { chat = clock.Chat.Id, person };
        await transaction.Run("delete from members where chat_id = @chat and person_id = @person", values);
        clock.MarkDetailsChanged();
        var archived = await transaction.Run("""
            update chats set archived = true where id = @chat and kind = 'Private' and not archived and not exists (
                select from members join people p on p.id = person_id where chat_id = @chat and not is_deactivated and not is_bot)
            """, values);
        if (archived > 0)
            await clock.AddSystemMessage(transaction, AuditAction.Archived, by);
        await People.BumpRevision(transaction, [person]);
        await Installation.BumpRevocations(transaction);
    }

    public async Task AddWithinLimit(Transaction transaction, ChatClock clock, IReadOnlyCollection<Person> people, PersonId by)
    {
        if (people.FirstOrDefault(person => person.IsDeactivated) is { } deactivated)
            throw Refusal.Invalid($"{deactivated.Name} is deactivated.");

        var (chat, added) = (clock.Chat, await Insert(transaction, clock, people.Select(person => person.Id)));
        if (await transaction.Find<long>("select count(*) from members where chat_id = @Id", new { chat.Id }) > limits.MembersPerChat)
        {
            throw Refusal.TooLarge(Phrase.Plural(
                limits.MembersPerChat, "A chat holds at most {0} member.", "A chat holds at most {0} members."));
        }
        var entries = added.ConvertAll(
            each => new AuditEntry(each == by ? AuditAction.Joined : AuditAction.MemberAdded, by, each, chat.Id));
        if (chat.Kind == ChatKind.Direct)
            return;
        await transaction.AuditAll(entries);
        await BotEventLog.Joined(transaction, clock, added, by);
    }

    /// <summary>Adds members, with all earlier messages marked as read.</summary>
    /// <returns>Those who were not members yet.</returns>
    public static async Task<List<PersonId>> Insert(Transaction transaction, ChatClock clock, IEnumerable<PersonId> people)
    {
        var added = await transaction.List<PersonId>(
            "insert into members (person_id, chat_id, read) select unnest(@people), @Id, @Head on conflict do nothing returning person_id",
            new { people = people.Numbers(), clock.Chat.Id, clock.Chat.Head });
        if (added.Count > 0)
        {
            clock.MarkDetailsChanged();
            await transaction.Run(
                "update thread_marks set read = @Head where chat_id = @Id and person_id = any(@added)",
                new { added = added.Numbers(), clock.Chat.Id, clock.Chat.Head });
            await People.BumpRevision(transaction, added);
            await Managers.ResetKeptWebhooks(transaction);
        }
        return added;
    }

    /// <summary>Invalidates the member lists of all of a person's chats.</summary>
    public static async Task MarkChatsChanged(Transaction transaction, PersonId person) => await ChatClock.WithLocks(
        transaction,
        await transaction.List<ChatId>("select chat_id from members where person_id = @person", new { person }),
        clock => clock.MarkDetailsChanged());

    private static async Task<Consequence> ConsequenceOfRemoving(Transaction transaction, Chat chat, PersonId person, bool isLeaving)
    {
        const string Others = """
            select from members join people o on o.id = person_id
            where chat_id = @Id and o.id <> @person and not o.is_deactivated and not o.is_bot
            """;
        var (isGuest, hasOthers, isOnlyManager) = await transaction.Find<(bool, bool, bool)>($"""
            select p.is_guest, exists ({Others}), me.is_manager and not exists ({Others} and is_manager)
            from members me join people p on p.id = me.person_id where me.chat_id = @Id and me.person_id = @person
            """, new { chat.Id, person });
        return isLeaving ? Consequences.OfLeaving(chat, isGuest, hasOthers, isOnlyManager) : Consequences.OfRemoving(chat, isGuest);
    }
}
