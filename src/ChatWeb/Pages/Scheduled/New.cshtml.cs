using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Time;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Composer;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Scheduled;

/// <summary>Asks for the time at which to send what the composer has posted.</summary>
internal sealed class LaterModel(
    ScheduledMessages scheduled, ComposedMessages composed, ChatDirectory directory, People people, TimeProvider time) : FormPage
{
    private const string TheirMorning = "theirs";

    /// <summary>What each button posts, and what it says.</summary>
    public List<(string When, Phrase Name)> Choices { get; } =
        [("1h", "In 1 hour"), ("3h", "In 3 hours"), ("tomorrow", "Tomorrow at 9:00"), ("monday", "Monday at 9:00")];

    public ScheduledMessage? Added { get; private set; }

    /// <summary>The other person's time zone, in a direct chat of two.</summary>
    public TimeZoneInfo? TheirZone { get; private set; }

    public DateTime? TheirTime => TheirZone?.LocalTime(time.GetUtcNow());

    [ChangesNothing]
    public void OnPost()
    {
        KeepsPosted = true;
        if (Request.Field("file") is not null)
            throw Refusal.Invalid("A file cannot be sent later, so only the text will be.");
    }

    [RouteKind(RouteKind.Message)]
    public async Task<IActionResult> OnPostSchedule(string? when, string? at)
    {
        var sendAt = when == TheirMorning && await FindTheirZone() is { } zone
            ? FutureTime.NextMorning(zone, time.GetUtcNow())
            : FutureTime.OfChoice(when ?? at, Zone, time.GetUtcNow());
        var draft = await composed.Prepare(Request, Request.Draft(Current.Chat, Me.Id, []) with { Format = TextFormat.Composer });
        Added = await scheduled.Add(draft, sendAt);
        return Request.IsForDialog() ? Page() : SeeOther("/scheduled");
    }

    protected override async Task Load()
    {
        if ((TheirZone = await FindTheirZone()) is not null)
            Choices.Insert(0, (TheirMorning, "9:00 their time"));
    }

    private async Task<TimeZoneInfo?> FindTheirZone() =>
        (await directory.Heading(Me.Id, Current.Chat, counts: false)).Partner is { } partner
        ? TimeZones.Find((await people.Get([partner])).Single().TimeZone)
        : null;
}
