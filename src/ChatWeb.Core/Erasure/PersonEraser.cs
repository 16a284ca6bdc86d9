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
/// Removes all that says who a person was. Their row stays, under a name that says nothing, so that what others wrote
/// keeps its shape. Every chat that showed them gets a new floor, which outdates each cache and each browser's copy.
/// </summary>
internal sealed class PersonEraser(Database database, SearchIndexer indexer, OrphanedFiles orphanedFiles)
{
    public const string Name = "Erased person";

    private const string Account = """
        delete from links where lower(email) = (select lower(email) from people where id = @person);
        update people set username = @username, password_hash = null, email = null, imported_email = null,
            time_zone = null, is_admin = false, is_guest = false, has_second_factor = false, is_erased = true
        where id = @person;
        delete from passkeys where person_id = @person;
        delete from one_time_codes where person_id = @person;
        delete from preferences where person_id = @person;
        delete from thread_marks where person_id = @person;
        delete from profiles where person_id = @person;
        delete from saved where person_id = @person;
        delete from command_runs where person_id = @person;
        delete from last_seen where person_id = @person
        """;

    // A username in the text of others says who they were too. CommonMark may have put a backslash before its marks.
    private const string Mentions = """
        update messages m set content = regexp_replace(
            content, '(?<![a-z0-9])@' || regexp_replace(n.written, '[._-]', '\\\\?\\\&', 'g') || '(?![._-]*[a-z0-9])',
            '@' || @username, 'gi')
        from mentions n where n.person_id = @person and n.by_name and m.id = n.message_id;
        update mentions set written = @username where person_id = @person and by_name
        """;

    /// <param name="withMessages">Whether their messages, files and reactions go too. That can also be asked for later.</param>
    public async Task Erase(Person admin, PersonId person, bool withMessages)
    {
        if (admin.Id == person)
            throw Refusal.Invalid("You cannot erase yourself. Ask another admin.");

        await database.InTransaction(async transaction =>
        {
            var values = new { person, username = $"erased-{Guid.NewGuid().ToString("N")[..8]}" };
            await transaction.DisableTimeouts();
            await Deactivation.Set(transaction, admin.Id, person, deactivated: true);
            await SsoAccounts.Block(transaction, person);
            await transaction.Run(Account, values);
            await PersonRenamer.Apply(transaction, person, Name, ChangeScope.RemovedText);
            await transaction.RunWithoutTimeout(Mentions, values);
            await IncomingWebhooks.KeepOrRevokeByCreator(transaction, admin.Id, person, keep: false);
            await LeaveGroups(transaction, admin.Id, person);
            if (withMessages)
            {
                await transaction.RunWithoutTimeout("delete from reactions where person_id = @person", values);
                await MessageEditor.LeaveTombstones(transaction, "select id from messages where sender_id = @person and not deleted", values);
            }
            await AuditWriter.RemovePersonalData(transaction, person);
            await transaction.Audit(new(AuditAction.Erased, admin.Id, person, Detail: withMessages ? "with their messages" : ""));
        });
        await indexer.CatchUp();
        await orphanedFiles.RemoveAll();
    }

    private static async Task LeaveGroups(Transaction transaction, PersonId admin, PersonId person)
    {
        var groups = await transaction.List<ChatId>(
            "select id from chats join members on chat_id = id where person_id = @person and kind <> 'Direct'", new { person });
        foreach (var group in groups)
            await ChatClock.WithLock(transaction, group, clock => Members.Delete(transaction, clock, person, admin));
    }
}
