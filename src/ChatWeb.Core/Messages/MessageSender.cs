using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Messages;

/// <param name="ClientId">An idempotency key from the sender. Repeating it in a chat returns the same message.</param>
internal sealed record Draft(
    ChatId Chat, PersonId Sender, string? Content, string? ClientId = null, MessageId? ReplyTo = null,
    TextFormat Format = TextFormat.Chat, Placement Placement = Placement.Chat)
{
    public StoredFile[] Files { get; init; } = [];

    public PartWriter[] Parts { get; init; } = [];

    /// <summary>Whether its length was checked before it was turned into this format.</summary>
    public bool IsConverted { get; init; }

    public Draft MovedTo(ChatId chat) => chat == Chat ? this : this with { Chat = chat, ReplyTo = null, Placement = Placement.Chat };
}

internal sealed record SendResult(Message Message, bool IsRepeat);

/// <summary>Sends messages. Concurrent sends share one transaction, and so one flush to disk.</summary>
internal sealed class MessageSender(Database database, Timeline timeline, GroupLinks links, Mentions mentions, UploadQuotas quotas)
    : IDisposable
{
    private const int MaxBatchSize = 200;

    private readonly Batcher<PreparedMessage, InsertResult> sharedQueue = Queue(database, waitFor: null);

    // Sends to a locked chat wait in that chat's own queue, so they do not delay other chats.
    private readonly KeyedBatcher<ChatId, PreparedMessage, InsertResult> chatQueues = new(chat => Queue(database, waitFor: chat));

    private readonly KeyedSemaphore<PersonId> uploaders = new();

    public async Task<SendResult> Send(Draft draft)
    {
        if (draft.Files is [] || await quotas.Limits() is { PerPerson: null, Site: null })
            return await Store(draft);

        // One at a time, or several could each fit in the same room.
        SendResult? result = null;
        await uploaders.Run(draft.Sender, maxConcurrent: 1, async () =>
        {
            (await quotas.Room(draft.Sender, draft.Chat, draft.ClientId))?.Ensure(draft.Files.Sum(file => file.Size));
            result = await Store(draft);
        });
        return result!;
    }

    /// <summary>With a client id, a send can be retried after a lost connection without being stored twice.</summary>
    public static string ClientIdOf(Draft draft) => UserInput.Storable(draft.ClientId, Phrase.Verbatim("'clientId'")) switch
    {
        "" => Secret.New(),
        var given when UserInput.Length(given) <= Limits.MaxClientIdLength => given,
        _ => throw Refusal.Invalid(Phrase.Verbatim($"'clientId' can have at most {Limits.MaxClientIdLength} characters.")),
    };

    public void Dispose() => chatQueues.Dispose();

    private static Batcher<PreparedMessage, InsertResult> Queue(Database database, ChatId? waitFor) =>
        new(batch => MessageInserter.Insert(database, batch, waitFor), MaxBatchSize);

    private static PreparedMessage Prepare(Draft draft)
    {
        var content = UserInput.Message(draft.Content, mayBeEmpty: draft is not { Files: [], Parts: [] }, draft.IsConverted);
        if (draft is { Placement: not Placement.Chat, ReplyTo: null })
            throw Refusal.Invalid("A reply in a thread needs 'replyTo'.");

        return new(draft with { Content = content, ClientId = ClientIdOf(draft) }, new(content, draft.Format));
    }

    /// <summary>Most messages are only text, and are known without reading them back.</summary>
    private static Message AsText(Draft draft, InsertResult result) => new(
        result.Id, draft.Chat, draft.Sender, result.SenderName, result.FromBot, result.Stamp, result.Stamp, draft.Content!, draft.Format,
        draft.ClientId, Edited: false, Deleted: false, ReplyTo: null, ThreadId: null, Placement.Chat, Thread: null, Quote: null,
        Mentions: [], CustomEmoji: [], Groups: [], Teams: [], MessageParts.None);

    private async Task<SendResult> Store(Draft draft)
    {
        var prepared = Prepare(draft);
        await mentions.EnsureMayReach(prepared.Draft, prepared.Text);
        prepared = prepared with { Groups = await links.In(prepared.Text, draft.Sender) };

        // An @all writes a row for each member, and a part may wait for a lock. Other chats must not wait for those either.
        var isQuick = prepared.IsOnlyText || (draft.Parts is [] && prepared.Text.Audience([]) == MentionAudience.Nobody);
        var result = isQuick ? await sharedQueue.Run(prepared) : null;
        if (result is null or { Status: InsertStatus.Busy })
            result = await chatQueues.Run(draft.Chat, prepared);

        return result.Status switch
        {
            InsertStatus.NotMember => throw Refusal.NoSuchChat(),
            InsertStatus.Archived => throw Refusal.Archived(),
            InsertStatus.ReadOnly => throw Refusal.Forbidden(Chat.OnlyManagersWrite),
            InsertStatus.Blocked => throw Blocks.Closed(),
            InsertStatus.NoParent => throw Refusal.NoSuchParent(),
            InsertStatus.New when prepared.IsOnlyText => new(AsText(prepared.Draft, result), IsRepeat: false),
            _ => new(
                await timeline.Get(draft.Chat, result.Id),
                IsRepeat: result.Status == InsertStatus.Repeat && prepared.Draft.ClientId == draft.ClientId),
        };
    }
}
