using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Time;
using ChatWeb.Pages.Chats.Composer;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Scheduled;

internal sealed class EditScheduledModel(ScheduledMessages scheduled, ComposedMessages composed, TimeProvider time) : FormPage
{
    public ScheduledMessage Message { get; private set; } = null!;

    /// <summary>Its time, as the form's field has it.</summary>
    public string LocalTime => Zone.LocalTime(Message.SendAt.Time).ToString(FutureTime.FieldFormat);

    private long Id => RouteNumber("scheduledId");

    /// <summary>A time that was left alone keeps its seconds, and its place in an hour that the clocks repeat.</summary>
    public async Task<IActionResult> OnPost(string? content, string? at)
    {
        await Load();
        await composed.Prepare(Request, Message.ToDraft() with { Content = content });
        await scheduled.Edit(Me.Id, Id, content, at == LocalTime ? null : FutureTime.OfChoice(at, Zone, time.GetUtcNow()));
        return SeeOther("/scheduled");
    }

    protected override async Task Load() => Message = await scheduled.Get(Me.Id, Id);
}
