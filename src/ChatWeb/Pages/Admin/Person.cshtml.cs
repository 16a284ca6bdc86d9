using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Core.SigningIn;
using ChatWeb.Core.Upkeep;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class PersonModel(
    People people, Roles roles, SecondFactors factors, SignOns signOns, Erasure erasure, Offboarding offboarding, Credentials credentials,
    Webhooks webhooks, BotAccounts bots) : FormPage
{
    public Person Person { get; private set; } = null!;

    public Factors Factors { get; private set; } = null!;

    public PersonQuestions Questions { get; private set; } = null!;

    public List<GroupOfPerson> Groups { get; private set; } = [];

    public List<ApiToken> Tokens { get; private set; } = [];

    public List<Bot> Bots { get; private set; } = [];

    public bool IsBarred { get; private set; }

    public List<string> Means => [.. new[]
    {
        Person.HasPassword ? "a password" : null,
        Factors.IsLinked ? "single sign-on" : null,
        Factors.HasPasskey ? "a passkey" : null,
        Factors.HasCodes ? "one-time codes" : null,
    }.OfType<string>()];

    private PersonId Id => new(RouteNumber("personId"));

    public async Task<IActionResult> OnPostRole(string? role)
    {
        var chosen = TypedText.Choice<Role>(role, "Choose Guest, Member or Admin.");
        await MustBeRecent();
        await roles.Set(Me, Id, chosen);
        return SeeOther(Id == Me.Id && chosen != Role.Admin ? "/" : $"{Request.Path}?saved=role");
    }

    public Task<IActionResult> OnPostReset(bool keepTokens) => SavedIfRecent(() => factors.Reset(Me, Id, keepTokens));

    public Task<IActionResult> OnPostUnlink() => SavedIfRecent(() => signOns.Unlink(Me, Id));

    public Task<IActionResult> OnPostRevokeToken(long id) => Saved(credentials.RevokeToken(by: Me.Id, Id, id));

    public Task<IActionResult> OnPostKeep(long id) => SavedIfFound(webhooks.DecideAsAdmin(Me, Id, id, keep: true));

    public Task<IActionResult> OnPostRevoke(long id) => Saved(webhooks.DecideAsAdmin(Me, Id, id, keep: false));

    public Task<IActionResult> OnPostAllow() => SavedIfRecent(() => signOns.Allow(Me, Id));

    public Task<IActionResult> OnPostErase() => SavedIfRecent(() => erasure.Erase(Me, Id, withMessages: false));

    public Task<IActionResult> OnPostEraseAll() => SavedIfRecent(() => erasure.Erase(Me, Id, withMessages: true));

    protected override async Task Load()
    {
        (Person, Factors, IsBarred) = (await people.Get(Id), await factors.Of(Id), await signOns.IsBarred(Id));
        (Groups, Tokens, Bots) = (await offboarding.GroupsOf(Id), await credentials.Tokens(Id), await bots.KnownTo(Id));
        Questions = new(Person, (await offboarding.DependentsOf([Id]))[Id]);
    }
}
