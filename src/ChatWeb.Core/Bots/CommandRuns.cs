using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Events;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Bots;

/// <summary>One use of a slash command.</summary>
internal sealed record CommandRun(
    long Id, PersonId BotId, ChatId ChatId, MessageId? ThreadId, PersonId PersonId, string Command, string Text)
{
    public const string Columns = "id, bot_id, chat_id, thread_id, person_id, command, text";
}

/// <summary>Delivers slash commands to bots in the background. A command is never retried, because it may not be idempotent.</summary>
internal sealed class CommandRuns(Database database, SlashCommands commands, JobQueue queue)
{
    /// <summary>A command that is not delivered in this time is reported as failed, and is never delivered.</summary>
    public const long TimeoutMicroseconds = 15 * TimeSpan.MicrosecondsPerSecond;

    private const string Name = "BotCommand";
    private const string Waiting = "state = 'Waiting' and created > clock_stamp() - @TimeoutMicroseconds";

    public static JobKind Job { get; } = new(Name, MaxConcurrent: 16);

    /// <returns>False if the draft is not a command, and should be sent as a message.</returns>
    public async Task<bool> TryStart(Draft draft)
    {
        if (await commands.Parse(draft.Chat, draft.Content) is not var (command, text))
            return false;
        var values = new
        {
            command.BotId,
            command.Name,
            draft.Chat,
            draft.Sender,
            replyTo = draft.Placement == Placement.Chat ? null : draft.ReplyTo?.Value,
            clientId = MessageSender.ClientIdOf(draft),
            text = UserInput.Message(text, mayBeEmpty: true),
        };
        await queue.InTransaction(async transaction =>
        {
            if (await transaction.Find<bool>("select archived from chats where id = @Chat", values))
                throw Refusal.Archived();
            var run = await transaction.Find<long?>("""
                insert into command_runs (bot_id, chat_id, thread_id, person_id, client_id, command, text, state)
                select @BotId, @Chat, (select coalesce(thread_id, id) from messages where id = @replyTo and chat_id = @Chat),
                    @Sender, @clientId, @Name, @text, case when signing_secret is null then 'Failed' else 'Waiting' end
                from bots where person_id = @BotId
                on conflict do nothing returning id
                """, values);
            await JobQueue.Add(transaction, $"""
                select '{Name}', r.id, chat_id, bot_id::text, null::bigint, 0 from command_runs r join bots on bots.person_id = bot_id
                where r.id = @run and address is not null and state = 'Waiting'
                """, new { run });
            // Its socket may be on another node.
            transaction.Events.Add(new PersonChanged(command.BotId));
        });
        return true;
    }

    public Task<List<long>> WaitingFor(PersonId bot) =>
        database.List<long>($"select id from command_runs where bot_id = @bot and {Waiting} order by id", new { bot, TimeoutMicroseconds });

    /// <returns>The run and the secret of its response_url. Only the first caller before the timeout gets them.</returns>
    public async Task<(CommandRun Run, string Secret)?> Take(long id)
    {
        var secret = Secret.New();
        return await database.InTransaction(transaction => transaction.Find<CommandRun>(
            $"update command_runs set state = 'Taken', hash = @hash where id = @id and {Waiting} returning {CommandRun.Columns}",
            new { id, hash = Secret.Hash(secret), TimeoutMicroseconds })) is { } run
            ? (run, secret)
            : null;
    }

    public Task Complete(CommandRun run, bool isAcknowledged) => database.Run(
        "update command_runs set state = @state where id = @Id and state = 'Taken'",
        new { run.Id, state = isAcknowledged ? "Acknowledged" : "Failed" });
}
