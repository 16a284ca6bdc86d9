using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Scheduled;

/// <summary>These names are stored. Those after Sending say why a message was not sent.</summary>
internal enum ScheduleState { Waiting, Sending, NotMember, Archived, ReadOnly, Deactivated, Refused, Blocked, NotToAll }

/// <summary>A message that waits for its time. Only its writer knows of it.</summary>
internal sealed record ScheduledMessage(
    long Id, PersonId PersonId, ChatId ChatId, string ClientId, string Content, TextFormat Format, MessageId? ReplyTo, Placement Placement,
    Poll? Poll, Stamp SendAt, ScheduleState State)
{
    public const string Columns = "id, person_id, chat_id, client_id, content, format, reply_to, placement, poll, send_at, state";

    public bool HasFailed => State > ScheduleState.Sending;

    public Draft ToDraft()
    {
        var draft = new Draft(ChatId, PersonId, Content, ClientId, ReplyTo, Format, Placement);
        return Poll?.AddTo(draft) ?? draft;
    }
}
