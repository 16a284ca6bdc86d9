using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Chats;

/// <summary>How an account came to be. The audit log stores these names.</summary>
internal enum AccountSource { CommandLine, SetupLink, Invite, Sso }

/// <summary>Gives a new person their account and their first groups.</summary>
internal sealed class Onboarding(Database database, Members members, Limits limits)
{
    // An admin must not get into a private group by way of an invite.
    private const string CanBeOffered = """
        not archived and (kind = 'Open' or kind = 'Private' and exists (select from members where chat_id = c.id and person_id = @admin))
        """;

    /// <summary>For the command line.</summary>
    public Task<Person> Add(NewPerson added) => database.InTransaction(async transaction =>
        await Add(transaction, added, link: null, AccountSource.CommandLine) ?? throw Usernames.Taken(added.Username));

    /// <summary>Creates an account from an invite, or from the link that creates the first admin.</summary>
    public Task<Person> Accept(string secret, NewPerson added) => database.InTransaction(async transaction =>
    {
        var link = await AccountLinks.Use(transaction, secret, AccountLinkKind.Invite, AccountLinkKind.Setup);
        var source = link.Kind == AccountLinkKind.Setup ? AccountSource.SetupLink : AccountSource.Invite;
        return await Add(transaction, added with { Email = link.Email }, link, source) ?? throw Usernames.Taken(added.Username);
    });

    /// <returns>Null if the username is taken.</returns>
    public async Task<Person?> Add(Transaction transaction, NewPerson added, AccountLink? link, AccountSource source)
    {
        var role = link switch { { Kind: AccountLinkKind.Setup } => Role.Admin, { IsForGuest: true } => Role.Guest, _ => added.Role };
        if (await People.Add(transaction, added with { Role = role }) is not { } person)
            return null;
        await transaction.Audit(new(AuditAction.AccountCreated, link?.PersonId, person.Id, Variant: $"{source}.{role}"));
        await JoinGroups(transaction, person, link, withUsualOnes: !person.IsGuest);
        return person;
    }

    /// <summary>Accepts an invite for an existing account. It joins the invite's groups, and keeps its role.</summary>
    public async Task AcceptAsExisting(Transaction transaction, PersonId id, AccountLink link)
    {
        if (await People.Lock(transaction, id) is var person && person.IsDeactivated)
            throw Refusal.Deactivated();
        if (link.Kind == AccountLinkKind.Setup)
            await Roles.Set(transaction, id, Role.Admin, AuditAction.RoleChanged, by: id);
        await JoinGroups(transaction, person, link, withUsualOnes: false);
    }

    /// <summary>The groups that an admin's invite can name.</summary>
    public Task<List<Chat>> InvitableGroups(Person admin) =>
        database.List<Chat>($"select {Chat.Columns} from chats c where {CanBeOffered} order by lower(name), id", new { admin = admin.Id });

    public async Task<InviteOptions> Validate(Person admin, InviteOptions options)
    {
        if (options is { IsForGuest: true, Groups: [] })
            throw Refusal.Invalid("A guest sees only the groups that they are given. Tick at least one.");
        return options.Groups.Except((await InvitableGroups(admin)).Select(chat => chat.Id.Value)).Any()
            ? throw Refusal.Invalid("An invite can name only open groups, and private ones that you are in. None can be archived.")
            : options;
    }

    /// <summary>Sets whether new people, except guests, join this group automatically.</summary>
    public Task SetDefaultGroup(Person admin, ChatId chat, bool on) => database.InTransaction(async transaction =>
    {
        if (await transaction.Run("update chats set is_for_newcomers = @on where id = @chat and kind = 'Open'", new { chat, on }) == 0)
            throw Refusal.Invalid("Newcomers can join only an open group.");
        await transaction.Audit(new(on ? AuditAction.NewcomersJoin : AuditAction.NewcomersSkip, admin.Id, Chat: chat));
    });

    // Skips a group that is full, or that the inviter has since left.
    private async Task JoinGroups(Transaction transaction, Person person, AccountLink? link, bool withUsualOnes)
    {
        var chats = await transaction.List<ChatId>($"""
            select id from chats c
            where (id = any(@groups) or is_for_newcomers and kind = 'Open' and @withUsualOnes) and {CanBeOffered}
                and (select count(*) from members where chat_id = c.id) < @MembersPerChat
            order by id for no key update
            """, new { groups = link?.Groups ?? [], withUsualOnes, admin = link?.PersonId ?? default, limits.MembersPerChat });
        foreach (var chat in chats)
        {
            await ChatClock.WithLock(
                transaction, chat, clock => members.AddWithinLimit(transaction, clock, [person], link?.PersonId ?? person.Id));
        }
    }
}
