using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Teams;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Profiles;

internal sealed class CardModel(
    ProfileDirectory profiles, People people, TeamDirectory teams, ChatCreator chatCreator, Blocks blocks, TimeProvider time) : SitePage
{
    /// <summary>Null for someone who was erased, or whom the asker does not know.</summary>
    public Profile? Shown { get; private set; }

    public bool IsErased { get; private set; }

    /// <summary>Whether the asker has blocked them.</summary>
    public bool IsBlocked { get; private set; }

    public IEnumerable<string> Teams { get; private set; } = [];

    public DateTime? LocalTime => Shown?.LocalTime(time.GetUtcNow());

    private PersonId Id => new(RouteNumber("personId"));

    public async Task OnGet()
    {
        (Shown, Teams) = ((await profiles.Of([Id], Me)).SingleOrDefault(), (await teams.OfPeople(Me, [Id]))[Id]);
        IsBlocked = await blocks.Has(Me.Id, Id);
        // A guest gets one answer for all whom they do not know, so it tells them nothing.
        IsErased = Shown is null && !Me.IsGuest && await people.Get([Id]) is [{ IsErased: true }];
        if (Shown is null && !IsErased)
            Response.StatusCode = StatusCodes.Status404NotFound;
    }

    public async Task<IActionResult> OnPost() =>
        SeeOther($"/chats/{await chatCreator.GetOrCreateDirect(Me, await people.Get([(await profiles.Of(Id, Me)).Id]))}");

    public async Task<IActionResult> OnPostBlock()
    {
        await blocks.Block(Me.Id, (await people.Get([(await profiles.Of(Id, Me)).Id])).Single());
        return SeeOther(Request.Path);
    }

    public async Task<IActionResult> OnPostUnblock()
    {
        await blocks.Unblock(Me.Id, Id);
        return SeeOther(Request.Path);
    }
}
