using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auth;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Ldap;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Offboarding;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Provisioning;
using ChatWeb.Core.Text;
using ChatWeb.Core.Webhooks;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin.Accounts;

[AdminsOnly]
internal sealed class PersonModel(
    People people, Roles roles, TwoFactorAuth twoFactor, SsoAccounts sso, PersonEraser eraser, PersonOffboarding offboarding,
    Credentials credentials, IncomingWebhooks webhooks, BotAccounts bots, LinkedAccounts linked, AccountList accounts,
    AccountEditor editor, LdapSignIn ldap, Holds holds) : FormPage
{
    private const string TheyHave = "in the list of “They have …”";

    public Person Person { get; private set; } = null!;

    /// <summary>Null if they were erased.</summary>
    public UserAccount? Account { get; private set; }

    /// <summary>The account that remains, if this one was merged.</summary>
    public Person? MergedInto { get; private set; }

    public SignInOptions SignInOptions { get; private set; } = null!;

    public PersonConfirmations Confirmations { get; private set; } = null!;

    public List<GroupOfPerson> Groups { get; private set; } = [];

    public List<ApiToken> Tokens { get; private set; } = [];

    public List<Bot> Bots { get; private set; } = [];

    public bool IsBlocked { get; private set; }

    public List<Phrase> SignInMethods => [.. new[]
    {
        Person.HasPassword ? Phrase.WithContext(TheyHave, "a password") : null,
        Person.UsesLdap ? Phrase.WithContext(TheyHave, "an LDAP password") : null,
        SignInOptions.IsLinked ? Phrase.WithContext(TheyHave, "single sign-on") : null,
        SignInOptions.HasPasskey ? Phrase.WithContext(TheyHave, "a passkey") : null,
        SignInOptions.HasTotp ? Phrase.WithContext(TheyHave, "an authenticator app") : null,
    }.OfType<Phrase>()];

    private PersonId Id => new(RouteNumber("personId"));

    /// <param name="shownEmail">The address that the form came with. Left alone, it is not set, though it may have changed since.</param>
    public async Task<IActionResult> OnPostDetails(string? name, string? username, string? email, string? shownEmail)
    {
        var changes = AccountChanges.Parse(username ?? "", name ?? "", email == shownEmail ? null : email ?? "", role: null);
        // Whoever has the address can ask for a password link.
        if (changes.Email is not null)
            await EnsureRecentSignIn();
        return await Saved(editor.Change(Me.Id, Id, changes));
    }

    public async Task<IActionResult> OnPostRole(string? role)
    {
        var chosen = UserInput.Choice<Role>(role, "Choose Guest, Member or Admin.");
        await EnsureRecentSignIn();
        await roles.Set(Me, Id, chosen);
        return SeeOther(Id == Me.Id && chosen != Role.Admin ? "/" : $"{Request.Path}?saved=role");
    }

    public Task<IActionResult> OnPostReset(bool keepTokens) => SavedIfRecent(() => twoFactor.Reset(Me, Id, keepTokens));

    public Task<IActionResult> OnPostUnlink() => SavedIfRecent(() => sso.Unlink(Me, Id));

    public Task<IActionResult> OnPostUnlinkLdap() => SavedIfRecent(() => ldap.Unlink(Me, Id));

    public Task<IActionResult> OnPostRevokeToken(long id) => Saved(credentials.RevokeToken(by: Me.Id, Id, id));

    public Task<IActionResult> OnPostKeep(long id) => SavedIfFound(webhooks.KeepOrRevokeAsAdmin(Me, Id, id, keep: true));

    public Task<IActionResult> OnPostRevoke(long id) => Saved(webhooks.KeepOrRevokeAsAdmin(Me, Id, id, keep: false));

    public Task<IActionResult> OnPostAllow() => SavedIfRecent(() => linked.Allow(Me, Id));

    public Task<IActionResult> OnPostHold() => Saved(holds.SetOnPerson(Me, Id, on: true));

    public Task<IActionResult> OnPostRelease() => SavedIfRecent(() => holds.SetOnPerson(Me, Id, on: false));

    public Task<IActionResult> OnPostErase() => SavedIfRecent(() => eraser.Erase(Me, Id, withMessages: false));

    public Task<IActionResult> OnPostEraseAll() => SavedIfRecent(() => eraser.Erase(Me, Id, withMessages: true));

    protected override async Task Load()
    {
        (Person, SignInOptions, IsBlocked) = (await people.Get(Id), await twoFactor.Of(Id), await linked.IsBlocked(Id));
        (Groups, Tokens, Bots) = (await offboarding.GroupsOf(Id), await credentials.Tokens(Id), await bots.KnownTo(Id));
        (Account, MergedInto) = (Person.IsErased ? null : await accounts.Get(Id), await people.MergedInto(Id));
        Confirmations = new(Person, (await offboarding.DependentsOf([Id]))[Id]);
    }
}
