using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>The groups that people are given by an admin: those of an invite, and those that every newcomer joins.</summary>
internal sealed class GroupAssignments(Database database, Members members, Limits limits)
{
    // An admin must not get into a private group by way of an invite.
    private const string CanBeOffered = """
        not archived and (kind = 'Open' or kind = 'Private' and exists (select from members where chat_id = c.id and person_id = @admin))
        """;

    private const string HasRoom = "(select count(*) from members where chat_id = c.id) < @MembersPerChat";

    /// <summary>The groups that an admin's invite can name.</summary>
    public Task<List<Chat>> Invitable(Person admin) =>
        database.List<Chat>($"select {Chat.Columns} from chats c where {CanBeOffered} order by id", new { admin = admin.Id })
            .ByName(group => group.Name);

    public async Task<InviteOptions> Validate(Person admin, InviteOptions options)
    {
        if (options is { IsForGuest: true, Groups: [] })
            throw Refusal.Invalid("A guest sees only the groups that they are given. Tick at least one.");
        return options.Groups.Except((await Invitable(admin)).Select(chat => chat.Id.Value)).Any()
            ? throw Refusal.Invalid("An invite can name only open groups, and private ones that you are in. None can be archived.")
            : options;
    }

    /// <summary>How many of an invite's groups have since been archived, filled up, or closed to its maker.</summary>
    public async Task<int> CountGone(AccountLink invite) => invite.Groups is [] ? 0 : invite.Groups.Length - await database.Find<int>(
        $"select count(*)::int from chats c where id = any(@Groups) and {CanBeOffered} and {HasRoom}",
        new { invite.Groups, admin = invite.PersonId ?? default, limits.MembersPerChat });

    /// <summary>Sets whether new people, except guests, join this group automatically.</summary>
    public Task SetForNewcomers(Person admin, ChatId chat, bool on) => database.InTransaction(async transaction =>
    {
        if (await transaction.Run("update chats set is_for_newcomers = @on where id = @chat and kind = 'Open'", new { chat, on }) == 0)
            throw Refusal.Invalid("Newcomers can join only an open group.");
        await transaction.Audit(new(on ? AuditAction.NewcomersJoin : AuditAction.NewcomersSkip, admin.Id, Chat: chat));
    });

    /// <summary>Adds people to a group that the admin's invite could name.</summary>
    public Task Add(Person admin, ChatId chat, IReadOnlyCollection<Person> people) =>
        ChatClock.Change(database, chat, async (transaction, clock) =>
        {
            var values = new { chat, admin = admin.Id };
            if (!await transaction.Find<bool>($"select true from chats c where id = @chat and {CanBeOffered}", values))
                throw Refusal.NoSuchChat();
            await members.AddWithinLimit(transaction, clock, people, admin.Id);
        });

    /// <summary>Skips a group that is gone.</summary>
    public async Task Join(Transaction transaction, Person person, AccountLink? link, bool asNewcomer)
    {
        var chats = await transaction.List<ChatId>($"""
            select id from chats c
            where (id = any(@groups) or is_for_newcomers and kind = 'Open' and @asNewcomer) and {CanBeOffered} and {HasRoom}
            order by id for no key update
            """, new { groups = link?.Groups ?? [], asNewcomer, admin = link?.PersonId ?? default, limits.MembersPerChat });
        foreach (var chat in chats)
        {
            await ChatClock.WithLock(
                transaction, chat, clock => members.AddWithinLimit(transaction, clock, [person], link?.PersonId ?? person.Id));
        }
    }
}
