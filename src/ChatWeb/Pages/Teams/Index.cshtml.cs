using ChatWeb.Core.Data;
using ChatWeb.Core.Teams;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Teams;

internal sealed class TeamsModel(TeamDirectory directory, TeamEditor editor) : FormPage
{
    public PagedList<Team> Shown { get; private set; } = null!;

    public bool MayEdit { get; private set; }

    public async Task<IActionResult> OnPost(string? name) => SeeOther($"/teams/{await editor.Create(Me, name)}");

    protected override async Task Load() => (Shown, MayEdit) = (
        PagedList.Of(
            await directory.All(Me), team => $"@{team.Name} {string.Join(' ', team.Members.Select(person => person.Name))}",
            Request.Query["q"], Request.PageNumber()),
        await editor.MayEdit(Me));
}
