using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Scheduled;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Scheduled;

internal sealed class ScheduledModel(ScheduledMessages scheduled, ScheduledSender sender, ChatDirectory directory) : FormPage
{
    public PagedList<ScheduledMessage> Messages { get; private set; } = null!;

    public Dictionary<ChatId, string> Titles { get; private set; } = [];

    public static Phrase? Problem(ScheduleState state) => state switch
    {
        ScheduleState.Waiting or ScheduleState.Sending => null,
        ScheduleState.NotMember => "Not sent, because you were no longer in the chat.",
        ScheduleState.Archived => "Not sent, because the group was archived.",
        ScheduleState.ReadOnly => "Not sent, because only managers could write in the group.",
        ScheduleState.Deactivated => "Not sent, because your account was deactivated.",
        ScheduleState.Blocked => "Not sent, because the direct chat was blocked.",
        ScheduleState.NotToAll => "Not sent, because only managers could use @all and @here in the group.",
        _ => "Not sent.",
    };

    [RouteKind(RouteKind.Message)]
    public Task<IActionResult> OnPostSend(long id) => Saved(SendNow(id));

    public Task<IActionResult> OnPostCancel(long id) => Saved(scheduled.Cancel(Me.Id, id));

    protected override async Task Load() =>
        (Messages, Titles) = (await scheduled.Of(Me.Id, Request.PageNumber()), await directory.Titles(Me.Id));

    private async Task SendNow(long id)
    {
        if (!await sender.Send(await scheduled.TakeNow(Me.Id, id)))
            throw Refusal.Conflict("You can no longer write in that chat. The message is kept.");
    }
}
