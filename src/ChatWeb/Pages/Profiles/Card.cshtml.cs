using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Time;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Profiles;

internal sealed class CardModel(ProfileDirectory profiles, People people, ChatCreator chatCreator, TimeProvider time) : SitePage
{
    public Profile Shown { get; private set; } = null!;

    public DateTime? LocalTime => TimeZones.Find(Shown.TimeZone)?.LocalTime(time.GetUtcNow());

    public async Task OnGet() => Shown = await profiles.Of(new(RouteNumber("personId")), Me);

    public async Task<IActionResult> OnPost()
    {
        await OnGet();
        return SeeOther($"/chats/{await chatCreator.GetOrCreateDirect(Me, await people.Get([Shown.Id]))}");
    }
}
