using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Time;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Saved;

internal sealed class RemindModel(SavedMessages saved, Timeline timeline, TimeProvider time) : FormPage
{
    public static readonly (string When, Phrase Name)[] Choices =
    [
        ("20m", "In 20 minutes"), ("1h", "In 1 hour"), ("3h", "In 3 hours"), ("tomorrow", "Tomorrow at 9:00"), ("monday", "Monday at 9:00"),
    ];

    public Stamp? At { get; private set; }

    private MessageId Id => new(RouteNumber("id"));

    public async Task<IActionResult> OnPost(string? when) =>
        await Saved(saved.Remind(Me.Id, await timeline.Get(Current.Chat, Id), FutureTime.OfChoice(when, Zone, time.GetUtcNow())));

    protected override async Task Load() => At = await saved.Find(Me.Id, Id) is { IsDue: false } saving ? saving.RemindAt : null;
}
