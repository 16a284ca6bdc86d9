using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Offboarding;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using ChatWeb.Mail;
using ChatWeb.Pages.Shared.Forms;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin.Accounts;

[AdminsOnly]
internal sealed class PeopleModel(
    People people, AccountLinks links, Onboarding onboarding, Deactivation deactivation, SsoAccounts sso, SsoRules rules,
    AccountMail mail, PersonOffboarding offboarding) : FormPage
{
    private HashSet<PersonId> linked = [];
    private Dictionary<PersonId, Dependents> dependents = [];

    public PagedList<Person> People { get; private set; } = null!;

    public List<AccountLink> Invites { get; private set; } = [];

    public List<AccountLink> AccountLinks { get; private set; } = [];

    /// <summary>Those that an invite can name.</summary>
    public List<Chat> Groups { get; private set; } = [];

    public ShownOnce NewInvite { get; private set; } = new("", null);

    public ShownOnce NewReset { get; private set; } = new("", null);

    public InviteOptions PostedOptions => new(
        IsSingleUse: Request.Field("once") is not null,
        IsForGuest: Request.Field("guest") is not null,
        [.. Request.Form["group"].Select(text => long.TryParse(text, out var id) ? id : 0).Distinct()]);

    public PersonConfirmations ConfirmationsFor(Person person) => new(person, dependents[person.Id]);

    public string StatusOf(Person person) => string.Concat(
        person.Role == Role.Member ? "" : $" · {person.Role}",
        person switch
        {
            { IsDeactivated: true } => " · Deactivated",
            { HasPassword: false } when !linked.Contains(person.Id) => " · No password yet",
            { HasTwoFactor: true } => " · Two-factor",
            _ => "",
        });

    public async Task OnPostInvite() =>
        NewInvite = Shown("Invite link", await links.Invite(Me, await onboarding.Validate(Me, PostedOptions)));

    public async Task<IActionResult> OnPostMail(string? email) =>
        await Saved(mail.Invite(Me, await onboarding.Validate(Me, PostedOptions), email));

    public async Task OnPostReset(string? username)
    {
        rules.EnsureNotSsoOnly();
        await EnsureRecentSignIn();
        NewReset = Shown($"Password link for {username}", await links.Reset(Me, await people.Get(username ?? "")));
    }

    public Task<IActionResult> OnPostRevoke(long id) => SavedIfFound(links.Revoke(Me, id));

    public Task<IActionResult> OnPostRevokeLink(long id) => SavedIfFound(links.Revoke(Me, id));

    public Task<IActionResult> OnPostDeactivate(long id, long warned) =>
        Saved(offboarding.Deactivate(Me, new(id), warned, Request.Form[PersonConfirmations.KeepWebhooksField].Contains($"{id}")));

    public Task<IActionResult> OnPostReactivate(long id) => Saved(deactivation.Set(Me, new(id), false));

    protected override async Task Load()
    {
        linked = [.. await sso.Linked()];
        People = PagedList.Of(
            (await people.KnownTo(Me)).Where(person => !person.IsBot), person => person.NameAndUsername + StatusOf(person),
            Request.Query["q"], Request.PageNumber());
        dependents = await offboarding.DependentsOf([.. People.Items.Select(person => person.Id)]);
        (Invites, AccountLinks, Groups) = (await links.Invites(), await links.IntoAccounts(), await onboarding.InvitableGroups(Me));
    }

    private ShownOnce Shown(string label, string secret) => new(label, Request.AbsoluteUrl($"/welcome/{secret}"));
}
