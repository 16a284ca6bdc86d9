using ChatWeb.Core.Accounts;
using ChatWeb.Core.Markup.Parsing;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Sharing;
using ChatWeb.Core.Text;
using ChatWeb.Http;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>What only a message's writer is told about it.</summary>
/// <param name="Unquoted">Why a link of its to another message is not shown quoted.</param>
internal sealed record MessageRemarks(Message Message, Unreached Unreached, ShareRisk Unquoted)
{
    public bool IsEmpty => Unreached.IsEmpty && Unquoted == ShareRisk.None;
}

/// <summary>What happens to a text from one of our forms, and not to one from a program: questions, quotes and remarks.</summary>
internal sealed class ComposedMessages(Mentions mentions, UnreachedMentions unreached, MessageSharing sharing)
{
    /// <summary>Asks before it notifies a large group, unless the form says yes already, and quotes its links to messages.</summary>
    /// <param name="before">The message that it is an edit of.</param>
    public async Task<Draft> Prepare(HttpRequest request, Draft draft, Message? before = null)
    {
        if (request.Field("confirmed") is null && MentionFinder.MayHaveAny(draft.Content))
            await mentions.ConfirmIfLargeGroup(draft.Sender, draft.Chat, new(UserInput.Message(draft.Content), draft.Format), before);
        return await sharing.WithQuotes(draft, request.AbsoluteUrl(""));
    }

    public async Task<MessageRemarks> RemarksOn(HttpRequest request, Person writer, Message message) =>
        new(message, await unreached.Of(writer, message), await sharing.RiskOfQuoting(writer.Id, message, request.AbsoluteUrl("")));
}
