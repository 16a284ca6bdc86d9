using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Offboarding;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Provisioning;
using ChatWeb.Http;
using ChatWeb.Mail;
using ChatWeb.Pages.Shared.Forms;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin.Accounts;

[AdminsOnly]
internal sealed class PeopleModel(
    People people, AccountList accounts, AccountLinks links, WelcomeLinks welcomeLinks, GroupAssignments groups, Deactivation deactivation,
    SsoRules rules, AccountMail mail, Onboarding onboarding, PersonOffboarding offboarding, TimeProvider time) : FormPage
{
    /// <summary>The checkboxes of the list. The filter and the pager send them along, so that ticks outlast both.</summary>
    public const string PickField = "pick";

    private Dictionary<PersonId, Person> listed = [];
    private Dictionary<PersonId, Dependents> dependents = [];

    public AccountFilter Filter { get; private set; } = null!;

    public PagedList<UserAccount> People { get; private set; } = null!;

    /// <summary>The people of this page, after those who are ticked and not on it.</summary>
    public List<UserAccount> Rows { get; private set; } = [];

    public Progress Progress { get; private set; } = null!;

    /// <summary>By each invite's id: how many groups it has lost, and the account that it leads to.</summary>
    public Dictionary<long, (int GoneGroups, Invitee? Invitee)> InviteStates { get; } = [];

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

    public bool IsPicked(UserAccount account) => Request.Query[PickField].Contains($"{account.Id}");

    public PersonConfirmations ConfirmationsFor(PersonId person) => new(listed[person], dependents[person]);

    public async Task<IActionResult> OnPostMailLinks()
    {
        await EnsureRecentSignIn();
        var mailed = await welcomeLinks.Mail(Me.Id, new Progress(await accounts.All()).ToMail.Select(account => account.Id));
        return await SavedIfFound(Task.FromResult(mailed > 0));
    }

    public async Task OnPostInvite() =>
        NewInvite = Shown("Invite link", await links.Invite(Me, await groups.Validate(Me, PostedOptions)));

    public async Task<IActionResult> OnPostMail(string? email) =>
        await Saved(mail.Invite(Me, await groups.Validate(Me, PostedOptions), email));

    public async Task OnPostReset(string? username)
    {
        rules.EnsureNotSsoOnly();
        await EnsureRecentSignIn();
        NewReset = Shown($"Password link for {username}", await links.Reset(Me, await people.Get(username ?? "")));
    }

    public Task<IActionResult> OnPostRevoke(long id) => SavedIfFound(links.Revoke(Me, id));

    public Task<IActionResult> OnPostRevokeLink(long id) => SavedIfFound(links.Revoke(Me, id));

    public Task<IActionResult> OnPostDeactivate(long id, long warned) =>
        Saved(offboarding.Deactivate(Me, new(id), warned, PersonConfirmations.KeepsWebhooks(Request, id)));

    public Task<IActionResult> OnPostReactivate(long id) => Saved(deactivation.Set(Me, new(id), false));

    protected override async Task Load()
    {
        var all = await accounts.All();
        (Filter, Progress) = (new(Request, time), new(all));
        People = PagedList.Of(Filter.Apply(all), _ => "", filter: "", Request.PageNumber());
        Rows = [.. all.Where(IsPicked).Except(People.Items), .. People.Items];
        listed = (await people.Get(Rows.Select(account => account.Id))).ToDictionary(person => person.Id);
        dependents = await offboarding.DependentsOf(listed.Keys);
        (Invites, AccountLinks, Groups) = (await links.Invites(), await links.IntoAccounts(), await groups.Invitable(Me));
        foreach (var invite in Invites)
            InviteStates[invite.Id] = (await groups.CountGone(invite), await onboarding.InviteeOf(invite));
    }

    private ShownOnce Shown(Phrase label, string secret) => new(label, Request.AbsoluteUrl($"/welcome/{secret}"));
}
