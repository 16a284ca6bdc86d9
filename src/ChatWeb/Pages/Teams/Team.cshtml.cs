using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Teams;
using ChatWeb.Http;
using ChatWeb.Pages.Chats;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Teams;

internal sealed class TeamModel(TeamDirectory directory, TeamEditor editor, People people, ContactCache contacts) : FormPage
{
    public Team Team { get; private set; } = null!;

    public PagedList<NamedPerson> Members { get; private set; } = null!;

    /// <summary>Null for someone who may not change teams.</summary>
    public PeoplePicker? Picker { get; private set; }

    private string Name => (string)RouteData.Values["team"]!;

    public async Task<IActionResult> OnPostAdd() => await people.Get(Request.Form["member"].ToArray(), Me) is { Count: > 0 } picked
        ? await Saved(editor.Add(Me, Name, picked))
        : throw Refusal.Invalid("Tick the people to add.");

    [ChangesNothing]
    [ShowsNoRefusal]
    public void OnPostPick() => KeepsPosted = true;

    public Task<IActionResult> OnPostRemove(long id) => Saved(editor.Remove(Me, Name, new(id)));

    public async Task<IActionResult> OnPostDelete()
    {
        await editor.Delete(Me, Name);
        return SeeOther("/teams");
    }

    protected override async Task Load()
    {
        Team = await directory.Get(Me, Name);
        Members = PagedList.Of(
            Team.Members.OrderBy(member => member.Name, Language.Current.NameOrder),
            member => $"{member.Name} @{member.Username}", Request.Query["q"], Request.PageNumber());
        if (await editor.MayEdit(Me))
            Picker = PeoplePicker.Of(Request, (await contacts.OfferedTo(Me)).ExceptBy(Team.Members.Select(one => one.Id), one => one.Id));
    }
}
