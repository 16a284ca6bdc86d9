using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Merging;

/// <summary>
/// Makes one account of two, in one transaction. Each table moves its rows by its <see cref="TableRules.OnPeopleMerged"/>. Every chat that
/// showed the account that goes gets a new floor, which invalidates all caches and browsers' stored copies.
/// </summary>
internal sealed class AccountMerger(
    Database database, TableCatalog tables, PersonRenamer renamer, DirectChatMerger directChats, SearchIndexer indexer)
{
    public static void EnsurePossible(PersonId? by, Person from, Person into)
    {
        if (from.IsBot || into.IsBot)
            throw Refusal.Invalid("A bot cannot be merged.");
        if (from.IsErased || into.IsErased)
            throw Refusal.Conflict("One of these accounts has been merged or erased already.");
        if (from.Id == into.Id)
            throw Refusal.Invalid("That is the same account. Name the other one.");
        if (from.Id == by)
            throw Refusal.Invalid("That would end your own account. Merge the other one into yours, or ask another admin.");
        Holds.EnsureNotHeld(from);
    }

    /// <param name="by">Null for the command line.</param>
    public async Task Merge(PersonId? by, PersonId from, PersonId into)
    {
        await database.InTransaction(async transaction =>
        {
            await transaction.DisableTimeouts();
            await transaction.Run("select pg_advisory_xact_lock(hashtext('chatweb merge'))");
            await renamer.Apply(transaction, from, name: null, ChangeScope.History);
            var going = await People.Lock(transaction, from);
            EnsurePossible(by, going, await People.Lock(transaction, into));
            await Roles.EnsureNotLastAdmin(transaction, from);
            await People.SetDeactivated(transaction, from, deactivated: true);

            await transaction.RunWithoutTimeout(tables.Sql(table => table.OnPeopleMerged, "@from"), new { from, into });
            await LinkedAccounts.Block(transaction, from);
            await MoveAccount(transaction, from, into);
            await directChats.Rekey(transaction, from, into);
            await Refresh(transaction, into);
            await transaction.Audit(new(AuditAction.Merged, by, into, Args: new { username = going.Username }));
        });
        await indexer.CatchUp();
    }

    // The remaining account keeps an address that it has, unless that is only an import's and the other's is confirmed.
    private static async Task MoveAccount(Transaction transaction, PersonId from, PersonId into)
    {
        var (email, imported, signedInAt) = await transaction.Find<(string?, string?, DateTime?)>("""
            insert into merged_people select id, @into, username, coalesce(email, imported_email) from people where id = @from;
            select email, imported_email, signed_in_at from people where id = @from
            """, new { from, into });
        await People.Empty(transaction, from, Usernames.Random("merged"));
        // One that nobody has claimed must not look as if someone had.
        await transaction.Run($"""
            update people p set email = coalesce(email, @email),
                imported_email = case when coalesce(email, @email) is null then coalesce(imported_email, @imported) end,
                signed_in_at = case when not ({People.UnclaimedSql("p")}) then greatest(signed_in_at, @signedInAt::timestamptz) end
            where id = @into
            """, new { into, email, imported, signedInAt });
    }

    private static async Task Refresh(Transaction transaction, PersonId person)
    {
        await transaction.Run("""
            update members me set revision = me.revision + 1, is_manager = is_manager and not p.is_guest
            from people p where p.id = @person and me.person_id = @person;
            update people set list_revision = list_revision + 1 where id = @person
            """, new { person });
        await People.BumpRevision(transaction, [person]);
        await Managers.ResetKeptWebhooks(transaction);
    }
}
