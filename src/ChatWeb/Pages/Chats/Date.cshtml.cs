using ChatWeb.Access;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Time;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

[AllowNonMemberReads]
internal sealed class DateModel(AccessCache access, Timeline timeline, TimeProvider time) : SitePage
{
    public DateTime Today => Zone.LocalTime(time.GetUtcNow()).Date;

    /// <summary>Leads to the first message of that day or later, or else to the latest.</summary>
    public async Task<IActionResult> OnGet(string? on)
    {
        if (on is null)
            return Page();
        var later = await timeline.Since(
            await access.Chat(Request), MessageFilter.Chat, new(Zone.At(TimeZones.ParseDay(on)).Value - 1), limit: 1);
        return SeeOther($"/chats/{Current.Chat}{(later.Messages is [var first] ? $"?around={first.Created}#m{first.Id}" : "")}");
    }
}
