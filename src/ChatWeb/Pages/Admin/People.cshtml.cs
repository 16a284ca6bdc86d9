using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Mail;
using ChatWeb.Pages.Shared;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class PeopleModel(People people, Links links, Deactivation deactivation, AccountMail mail) : FormPage
{
    public Listing<Person> People { get; private set; } = null!;

    public List<Link> Invites { get; private set; } = [];

    public ShownOnce NewInvite { get; private set; } = new("", null);

    public ShownOnce NewReset { get; private set; } = new("", null);

    public async Task OnPostInvite() => NewInvite = Shown("Invite link", await links.Invite(Me));

    public Task<IActionResult> OnPostMail(string? email) => Saved(mail.Invite(Me, email));

    public async Task OnPostReset(string? username) =>
        NewReset = Shown($"Password link for {username}", await links.Reset(await people.Get(username ?? "")));

    public Task<IActionResult> OnPostRevoke(long id) => Saved(links.Revoke(id));

    public Task<IActionResult> OnPostDeactivate(long id) => Saved(deactivation.Set(Me, new(id), true));

    public Task<IActionResult> OnPostReactivate(long id) => Saved(deactivation.Set(Me, new(id), false));

    protected override async Task Load()
    {
        People = Listing.Of(await people.All(), person => person.NameAndUsername, Request.Query["q"], Request.PageNumber());
        Invites = await links.Invites();
    }

    private ShownOnce Shown(string label, string secret) => new(label, Request.FullAddress($"/welcome/{secret}"));
}
