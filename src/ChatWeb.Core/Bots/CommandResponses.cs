using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Bots;

internal sealed record CommandResponse(string Content, TextFormat Format);

internal enum CommandState { Waiting, Failed, Acknowledged }

/// <summary>A slash command, as the person who ran it sees it.</summary>
/// <param name="Typed">Empty for an ephemeral message that no command asked for.</param>
/// <param name="Age">In microseconds.</param>
/// <param name="IsOpen">Whether more responses can arrive.</param>
internal sealed record CommandStatus(
    long Id, string Typed, string BotName, CommandState State, long Age, bool IsOpen, bool IsDismissed, CommandResponse[] Answers)
{
    public bool Shows => !IsDismissed && (State != CommandState.Acknowledged || Answers is not []);
}

/// <summary>A bot's private (ephemeral) responses to a command. They are not messages, so they do not change the chat's head.</summary>
internal sealed class CommandResponses(Database database)
{
    public const int MaxUses = 5;
    public const int OpenMinutes = 30;

    private const int MaxShown = 5;

    private static readonly string Open =
        $"uses < {MaxUses} and created > clock_stamp() - {OpenMinutes * TimeSpan.MicrosecondsPerMinute}";

    /// <summary>The oldest first.</summary>
    public Task<List<CommandStatus>> Of(PersonId person, ChatId chat, MessageId? thread) => database.List<CommandStatus>($"""
        select r.id, btrim(command || ' ' || text) as typed, p.name as bot_name,
            case when state in ('Acknowledged', 'Failed') then state
                when created > clock_stamp() - @TimeoutMicroseconds then 'Waiting' else 'Failed' end as state,
            clock_stamp() - created as age, state <> 'Waiting' and {Open} as is_open, is_dismissed,
            (select coalesce(json_agg(a order by id), '[]') from command_answers a where run_id = r.id) as answers
        from (
            select * from command_runs where person_id = @person and chat_id = @chat and thread_id is not distinct from @thread
            order by id desc limit @MaxShown
        ) r join people p on p.id = bot_id order by r.id
        """, new { person, chat, thread = thread?.Value, MaxShown, CommandRuns.TimeoutMicroseconds });

    /// <summary>Counts one use of a response_url.</summary>
    /// <returns>Null if it is unknown, used up or too old, or if its bot has left the chat or lost its secrets.</returns>
    public Task<CommandRun?> Use(string secret) => database.InTransaction(transaction => transaction.Find<CommandRun>($"""
        update command_runs r set uses = uses + 1, state = 'Acknowledged' where hash = @hash and {Open} and exists (
            select from bots join members using (person_id) where person_id = bot_id and chat_id = r.chat_id and signing_secret is not null)
        returning {CommandRun.Columns}
        """, new { hash = Secret.Hash(secret) }));

    public Task Add(CommandRun run, Draft answer) => database.Run("""
        insert into command_answers (run_id, content, format) select id, @content, @format from command_runs where id = @Id;
        update command_runs set is_dismissed = false where id = @Id
        """, new { run.Id, content = UserInput.Message(answer.Content, isConverted: true), format = $"{answer.Format}" });

    /// <summary>Shows a message to one member, as the answer to no command. Their open page learns of it from the chat list.</summary>
    /// <returns>When it was sent, or null if they are no member.</returns>
    public Task<Stamp?> AddEphemeral(Draft draft, PersonId person) => database.InTransaction(async transaction =>
    {
        var values = new
        {
            draft.Sender,
            draft.Chat,
            thread = draft.ReplyTo?.Value,
            person,
            content = UserInput.Message(draft.Content, isConverted: true),
            format = $"{draft.Format}",
        };
        var sent = await transaction.Find<Stamp?>($"""
            with run as (
                insert into command_runs (bot_id, chat_id, thread_id, person_id, client_id, command, text, state, uses)
                select @Sender, chat_id, @thread, person_id, gen_random_uuid(), '', '', 'Acknowledged', {MaxUses}
                from members where chat_id = @Chat and person_id = @person returning id, created),
            answer as (insert into command_answers (run_id, content, format) select id, @content, @format from run)
            select created from run
            """, values);
        if (sent is { } stamp)
            await MemberState.Set(transaction, person, draft.Chat, "last_ephemeral = @stamp", new { stamp });
        return sent;
    });

    public Task Clear(CommandRun run) => database.Run("delete from command_answers where run_id = @Id", new { run.Id });

    public Task Dismiss(PersonId person, long id) => database.Run("""
        with dismissed as (update command_runs set is_dismissed = true where id = @id and person_id = @person returning id)
        delete from command_answers where run_id in (select id from dismissed)
        """, new { person, id });
}
