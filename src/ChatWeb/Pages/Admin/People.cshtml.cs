using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Pages.Shared;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class PeopleModel(People people, Links links) : FormPage
{
    public List<Person> People { get; private set; } = [];

    public List<Link> Invites { get; private set; } = [];

    public ShownOnce NewLink { get; private set; } = new("", null);

    public async Task OnPostInvite() => Show("Invite link", await links.Invite(Me));

    public async Task OnPostReset(string? username) =>
        Show($"Password link for {username}", await links.Reset(await people.Get(username ?? "")));

    public Task<IActionResult> OnPostRevoke(long id) => Saved(links.Revoke(id));

    public Task<IActionResult> OnPostDeactivate(long id) => Saved(people.SetDeactivated(Me, new(id), true));

    public Task<IActionResult> OnPostReactivate(long id) => Saved(people.SetDeactivated(Me, new(id), false));

    protected override async Task Load() => (People, Invites) = (await people.All(), await links.Invites());

    private void Show(string label, string secret) => NewLink = new(label, Request.FullAddress($"/welcome/{secret}"));
}
