using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Time;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Saved;

internal sealed class RemindModel(SavedMessages saved, Timeline timeline, TimeProvider time) : FormPage
{
    public static readonly (string When, string Name)[] Choices =
    [
        ("20m", "In 20 minutes"), ("1h", "In 1 hour"), ("3h", "In 3 hours"), ("tomorrow", "Tomorrow at 9:00"), ("monday", "Monday at 9:00"),
    ];

    public Stamp? At { get; private set; }

    private MessageId Id => new(RouteNumber("id"));

    public async Task<IActionResult> OnPost(string? when) =>
        await Saved(saved.Remind(Me.Id, await timeline.Get(Current.Chat, Id), Parse(when)));

    protected override async Task Load() => At = await saved.Find(Me.Id, Id) is { IsDue: false } saving ? saving.RemindAt : null;

    private Stamp Parse(string? when)
    {
        var now = time.GetUtcNow();
        var morning = Zone.LocalTime(now).Date.AddHours(9);
        return when switch
        {
            "20m" or "1h" or "3h" => Stamp.At(now + Core.Time.Duration.Parse("'when'", when)),
            "tomorrow" => Zone.At(morning.AddDays(1)),
            "monday" => Zone.At(morning.AddDays(7 - (((int)morning.DayOfWeek + 6) % 7))),
            _ => Zone.At(TimeZones.ParseLocal(when, "yyyy-MM-dd'T'HH:mm", "yyyy-MM-dd HH:mm")
                ?? throw Refusal.Invalid("Give a date and a time, such as 2026-01-31 09:30.")),
        };
    }
}
