using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Core.Erasure;

/// <summary>
/// Erases a person's personal data, as the GDPR requires. Their row stays, anonymized, so that threads and replies stay whole.
/// Every chat that showed them gets a new floor, which invalidates all caches and browsers' stored copies.
/// </summary>
internal sealed class PersonEraser(
    Database database, TableCatalog tables, Tombstones tombstones, PersonRenamer renamer, SearchIndexer indexer,
    OrphanedFiles orphanedFiles, EmptyDirectChats emptyChats)
{
    public const string Name = "Erased person";

    // A username in the text of others identifies them too. CommonMark may have escaped its punctuation, and it may be full-width.
    private const string Mentions = """
        update messages m set content = regexp_replace(content, '(?<![a-z0-9])[@＠]' || (
                select string_agg(case when c ~ '[._-]' then '\\?' else '' end || '[' || wide || c || ']', '' order by i)
                from string_to_table(n.written, null) with ordinality letters (c, i),
                    concat(chr(ascii(lower(c)) + 65248), chr(ascii(upper(c)) + 65248)) wide) || '(?![._-]*[a-z0-9])',
            '@' || @username, 'gi')
        from named_people n where n.person_id = @person and m.id = n.message_id;
        update mentions set written = @username where person_id = @person and by_name;
        update quiet_mentions set written = @username where person_id = @person
        """;

    /// <param name="withMessages">Whether their messages, files and reactions go too. That can also be asked for later.</param>
    public async Task Erase(Person admin, PersonId person, bool withMessages)
    {
        if (admin.Id == person)
            throw Refusal.Invalid("You cannot erase yourself. Ask another admin.");

        await database.InTransaction(async transaction =>
        {
            var values = new { person, username = Usernames.Random("erased") };
            await transaction.DisableTimeouts();
            await Holds.LockForDeleting(transaction);
            await Deactivation.Set(transaction, admin.Id, person, deactivated: true);
            Holds.EnsureNotHeld(await People.Lock(transaction, person));
            await LinkedAccounts.Block(transaction, person);
            await transaction.Run(tables.Sql(table => table.OnPersonErased, "@person"), values);
            await People.Empty(transaction, person, values.username);
            await Holds.EnsureNotHeld(transaction, await renamer.Apply(transaction, person, Name, ChangeScope.RemovedText));
            await transaction.RunWithoutTimeout(Mentions, values);
            await IncomingWebhooks.KeepOrRevokeByCreator(transaction, admin.Id, person, keep: false);
            await LeaveGroups(transaction, admin.Id, person);
            if (withMessages)
            {
                await transaction.RunWithoutTimeout(tables.Sql(table => table.OnContentErased, "@person"), values);
                await tombstones.Leave(transaction, "select id from messages where sender_id = @person and not deleted", values);
            }
            await ForgetInAuditLog(transaction, person);
            await transaction.Audit(new(AuditAction.Erased, admin.Id, person, Variant: withMessages ? "WithMessages" : ""));
        });
        await emptyChats.Close();
        await indexer.CatchUp();
        await orphanedFiles.RemoveAll();
    }

    // The accounts that were merged into theirs have kept their names, for the audit log.
    private static async Task ForgetInAuditLog(Transaction transaction, PersonId person)
    {
        var merged = await transaction.List<PersonId>(
            "update people set name = @Name where id in (select person_id from merged_people where into_id = @person) returning id",
            new { person, Name });
        foreach (var account in merged.Append(person))
            await AuditWriter.RemovePersonalData(transaction, account);
    }

    private static async Task LeaveGroups(Transaction transaction, PersonId admin, PersonId person)
    {
        var groups = await transaction.List<ChatId>(
            "select id from chats join members on chat_id = id where person_id = @person and kind <> 'Direct'", new { person });
        foreach (var group in groups)
            await ChatClock.WithLock(transaction, group, clock => Members.Delete(transaction, clock, person, admin));
    }
}
