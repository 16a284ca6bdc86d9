using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Sharing;

namespace ChatWeb.Core.Scheduled;

/// <summary>
/// Sends the scheduled messages that are due, with their writers' present rights. Every node may try each one, and a node may die at any
/// step: a message is first frozen, then sent under its client id, and only then taken off the list.
/// </summary>
internal sealed class ScheduledSender(
    Database database, MessageSender messageSender, MessageSharing sharing, People people, NotesToSelf notes)
{
    private const int MaxBatchSize = 200;

    // Someone who is deactivated is told if they come back.
    private const string Due = """
        from scheduled s where send_at <= (select clock_stamp()) and not is_told
            and (state in ('Waiting', 'Sending') or not (select is_deactivated from people where id = s.person_id))
        """;

    public async Task SendDue()
    {
        while (await database.Find<bool>($"select exists (select {Due})"))
        {
            var due = await database.InTransaction(transaction => transaction.List<ScheduledMessage>($"""
                update scheduled set state = case state when 'Waiting' then 'Sending' else state end
                where id in (select id {Due} order by send_at, id limit {MaxBatchSize} for update)
                returning {ScheduledMessage.Columns}
                """));

            // A chat that is locked holds up only its own.
            await Task.WhenAll(due.GroupBy(message => message.ChatId).Select(async inChat =>
            {
                foreach (var message in inChat.OrderBy(message => (message.SendAt.Value, message.Id)))
                    await (message.HasFailed ? Tell(message) : Send(message));
            }));
        }
    }

    /// <summary>Sends a message whose state is Sending.</summary>
    /// <returns>Whether its chat took it.</returns>
    public async Task<bool> Send(ScheduledMessage message)
    {
        var failure = await TrySend(message);

        // An earlier try may have stored it, before its writer lost the right. A bot cannot be told that it was not sent.
        await database.Run("""
            delete from scheduled s where id = @Id and ((select is_bot from people where id = s.person_id) or exists (
                select from messages where chat_id = s.chat_id and sender_id = s.person_id and client_id = s.client_id));
            update scheduled set state = @failure where id = @Id and state = 'Sending'
            """, new { message.Id, failure = $"{failure ?? ScheduleState.Refused}" });
        return failure is null;
    }

    /// <returns>Why it was not sent, if so.</returns>
    private async Task<ScheduleState?> TrySend(ScheduledMessage message)
    {
        if (await Writer(message) is { IsDeactivated: true })
            return ScheduleState.Deactivated;
        try
        {
            var draft = message.ToDraft();
            await messageSender.Send(draft.Format == TextFormat.Composer ? await sharing.WithQuotes(draft, siteUrl: null) : draft);
            return null;
        }
        catch (Refusal refusal)
        {
            return refusal.Kind switch
            {
                RefusalKind.NotFound => ScheduleState.NotMember,
                RefusalKind.Conflict => ScheduleState.Archived,
                RefusalKind.Forbidden => Enum.TryParse<ScheduleState>(refusal.Cause.Code, out var state) ? state : ScheduleState.ReadOnly,
                _ => ScheduleState.Refused,
            };
        }
    }

    /// <summary>A due reminder marks the chat list and notifies, also for someone who is no longer in the message's chat.</summary>
    private async Task Tell(ScheduledMessage message)
    {
        var writer = await Writer(message);
        var note = new Draft(default, writer.Id, message.Content, $"unsent-{message.Id}-{message.SendAt}", Format: message.Format)
        {
            Parts = [(transaction, id) => transaction.Run("insert into unsent_notes values (@id)", new { id })],
        };
        await notes.Remind(writer, note, message.SendAt);
        await database.Run("update scheduled set is_told = true where id = @Id and send_at = @SendAt", new { message.Id, message.SendAt });
    }

    private async Task<Person> Writer(ScheduledMessage message) => (await people.Get([message.PersonId])).Single();
}
