using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Sharing;
using ChatWeb.Pages.Chats.Composer;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Sharing;

internal sealed class ShareModel(
    MessageSharing sharing, MessageSender messageSender, Timeline timeline, ChatList chatList, ComposedMessages composed) : WritingDialog
{
    public Message Message { get; private set; } = null!;

    /// <summary>The person's chats, the most recent first.</summary>
    public List<ChatRow> Chats { get; private set; } = [];

    /// <summary>The chat that was chosen, in a form that comes back or once it is sent.</summary>
    public ChatRow? Chosen { get; private set; }

    public ShareRisk Risk { get; private set; }

    private MessageId Id => new(RouteNumber("id"));

    [RouteKind(RouteKind.Message)]
    public async Task<IActionResult> OnPost(long? to, string? content, bool warned)
    {
        var comment = NewDraft(content) with { Chat = new(to ?? throw Refusal.Invalid("Choose a chat.")) };
        await messageSender.Send(await composed.Prepare(Request, await sharing.Share(comment, Current.Chat, Id, warned)));
        return SeeOther($"{Request.Path}?saved={comment.Chat}");
    }

    protected override async Task Load()
    {
        var rows = await chatList.Of(Me.Id);
        (Message, Chats) = (await timeline.Get(Current.Chat, Id), rows.FindAll(row => !row.Archived));
        Chosen = Chats.Find(row => $"{row.Id}" == (Posted("to") ?? Request.Query["saved"]));
        Risk = rows.Exists(row => row.Id == Current.Chat && row.Kind != ChatKind.Open) ? ShareRisk.PrivateChat
            : Chosen is null || Message.Deleted ? ShareRisk.None
            : (await sharing.Source(Me.Id, Current.Chat, Id, Chosen.Id)).Risk;
    }
}
