using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Polls;

internal static class PollPart
{
    public static MessagePart Definition { get; } = new(
        "Poll",
        new("polls", CopiedTo.BackupAndExport) { OnMessageDeleted = RowRule.Delete("message_id") },
        "select to_json(p) from polls p where p.message_id = m.id")
    {
        ChatsShowingPersonSql = "select m.chat_id from votes v join messages m on m.id = v.message_id where v.person_id = @person",
        RefuseEdit = message => message.Poll?.Voters > 0 ? Refusal.Conflict("A poll's question cannot change once it has votes.") : null,
        Export = (message, _) => new { poll = Exported(message.Poll!) },
    };

    private static object Exported(Poll poll) => new
    {
        options = poll.Options.Zip(poll.Counts, (text, count) => new { text, count }),
        voters = poll.Voters,
        multiple = poll.IsMultiple,
        anonymous = poll.IsAnonymous,
    };

    extension(Message message)
    {
        public Poll? Poll => message.Parts.Get<Poll>(Definition);
    }
}
