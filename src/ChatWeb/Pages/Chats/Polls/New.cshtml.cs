using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Slack;
using ChatWeb.Pages.Chats.Composer;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Polls;

internal sealed class NewPollModel(MessageSender messageSender, ComposedMessages composed) : WritingDialog
{
    [RouteKind(RouteKind.Message)]
    public async Task<IActionResult> OnPost(string? question, string? options, bool multiple, bool anonymous)
    {
        var draft = Poll.Parse(options?.Split('\n').Select(MrkdwnConverter.WithEmoji), multiple, anonymous).AddTo(NewDraft(question));
        await messageSender.Send(await composed.Prepare(Request, draft));
        return Close();
    }
}
