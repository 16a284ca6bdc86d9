using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Scheduled;

/// <summary>A person's messages that wait to be sent. <see cref="ScheduledSender"/> sends them.</summary>
internal sealed class ScheduledMessages(Database database)
{
    public const int MaxPerPerson = 500;
    public const int MaxDaysAhead = 366;
    private const string Own = "from scheduled where person_id = @person";

    /// <summary>Those that were not sent come first, and then the next.</summary>
    public async Task<PagedList<ScheduledMessage>> Of(PersonId person, int page)
    {
        var total = await database.Find<int>($"select count(*)::int {Own}", new { person });
        page = PagedList.ClampPage(total, page);
        var messages = await database.List<ScheduledMessage>(
            $"select {ScheduledMessage.Columns} {Own} order by send_at, id limit @PageSize offset (@page - 1) * @PageSize",
            new { person, page, PagedList.PageSize });
        return new(messages, "", page, total);
    }

    public Task<List<ScheduledMessage>> All(PersonId person) =>
        database.List<ScheduledMessage>($"select {ScheduledMessage.Columns} {Own} order by id", new { person });

    public async Task<ScheduledMessage> Get(PersonId person, long id) =>
        await database.Find<ScheduledMessage>($"select {ScheduledMessage.Columns} {Own} and id = @id", new { person, id }) ?? throw Gone();

    /// <summary>Refuses what could not be sent now. Repeating a client id gives the message that already waits.</summary>
    public Task<ScheduledMessage> Add(Draft draft, Stamp at, Poll? poll = null) => database.InTransaction(async transaction =>
    {
        var values = new
        {
            person = draft.Sender,
            draft.Chat,
            clientId = MessageSender.ClientIdOf(draft),
            content = UserInput.Message(draft.Content),
            format = $"{draft.Format}",
            replyTo = draft.ReplyTo?.Value,
            placement = $"{draft.Placement}",
            poll = poll is null ? null : SqlTypes.ToJson(poll),
            at,
        };
        await EnsureMayWrite(transaction, draft);
        await EnsureInReach(transaction, at);
        var added = await transaction.Find<ScheduledMessage>($"""
            insert into scheduled (person_id, chat_id, client_id, content, format, reply_to, placement, poll, send_at)
            values (@person, @Chat, @clientId, @content, @format, @replyTo, @placement, @poll::jsonb, @at)
            on conflict (person_id, chat_id, client_id) do update set client_id = @clientId returning {ScheduledMessage.Columns}
            """, values);
        return await transaction.Find<long>($"select count(*) {Own}", values) > MaxPerPerson
            ? throw Refusal.TooLarge(Phrase.Plural(
                MaxPerPerson,
                "At most {0} message of yours can wait. Send or cancel some first.",
                "At most {0} messages of yours can wait. Send or cancel some first."))
            : added!;
    });

    /// <summary>One that was not sent waits again.</summary>
    /// <param name="at">Null keeps its time, if that is still to come.</param>
    public Task Edit(PersonId person, long id, string? input, Stamp? at) => Change(person, id, async (transaction, message) =>
    {
        await EnsureMayWrite(transaction, message.ToDraft());
        await EnsureInReach(transaction, at ?? message.SendAt);
        await transaction.Run(
            "update scheduled set content = @content, send_at = @at, state = 'Waiting', is_told = false where id = @id",
            new { id, content = UserInput.Message(input), at = at ?? message.SendAt });
    });

    /// <summary>Freezes a message for sending. If this node dies before it has sent it, another one does.</summary>
    public Task<ScheduledMessage> TakeNow(PersonId person, long id) => Change(person, id, async (transaction, message) =>
    {
        await EnsureMayWrite(transaction, message.ToDraft());
        await transaction.Run(
            "update scheduled set send_at = clock_stamp(), state = 'Sending', is_told = false where id = @id", new { id });
    });

    public Task Cancel(PersonId person, long id) =>
        Change(person, id, (transaction, _) => transaction.Run("delete from scheduled where id = @id", new { id }));

    private static Refusal Gone() => Refusal.NotFound("This message no longer waits. It was sent or cancelled.");

    private static async Task EnsureInReach(Transaction transaction, Stamp at)
    {
        var now = await transaction.Now();
        if (at <= now)
            throw Refusal.TimeHasPassed();
        if (at > now + TimeSpan.FromDays(MaxDaysAhead))
            throw Refusal.Invalid("A message can wait for at most a year.");
    }

    private static async Task EnsureMayWrite(Transaction transaction, Draft draft)
    {
        var values = new { draft.Chat, draft.Sender, replyTo = draft.ReplyTo?.Value };
        var chat = await transaction.Find<Chat>(
            $"select {Chat.Columns} from chats c join members on chat_id = c.id and person_id = @Sender where c.id = @Chat", values)
            ?? throw Refusal.NoSuchChat();
        if (chat.Archived)
            throw Refusal.Archived();
        if (chat.IsBlocked)
            throw Blocks.Closed();
        if (chat.IsReadOnly)
            await Managers.EnsureMayManage(transaction, draft.Chat, draft.Sender, Chat.OnlyManagersWrite);
        const string HasParent = "select true from messages where id = @replyTo and chat_id = @Chat";
        if (draft is not { Placement: Placement.Chat, ReplyTo: null } && !await transaction.Find<bool>(HasParent, values))
            throw Refusal.NoSuchParent();
    }

    // The lock makes a sender wait, or shows that one has already taken the message.
    private Task<ScheduledMessage> Change(PersonId person, long id, Func<Transaction, ScheduledMessage, Task> change) =>
        database.InTransaction(async transaction =>
        {
            var message = await transaction.Find<ScheduledMessage>(
                $"select {ScheduledMessage.Columns} {Own} and id = @id for update", new { person, id }) ?? throw Gone();
            if (message.State == ScheduleState.Sending)
                throw Refusal.Conflict("It is too late: this message is being sent.");
            await change(transaction, message);
            return message;
        });
}
