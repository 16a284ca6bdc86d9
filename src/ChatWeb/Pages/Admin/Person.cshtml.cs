using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.SigningIn;
using ChatWeb.Core.Upkeep;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Admin;

[AdminsOnly]
internal sealed class PersonModel(People people, Roles roles, SecondFactors factors, SignOns signOns, Erasure erasure) : FormPage
{
    public Person Person { get; private set; } = null!;

    public Factors Factors { get; private set; } = null!;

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

    public Task<IActionResult> OnPostReset() => SavedIfRecent(() => factors.Reset(Me, Id));

    public Task<IActionResult> OnPostUnlink() => SavedIfRecent(() => signOns.Unlink(Me, Id));

    public Task<IActionResult> OnPostErase() => SavedIfRecent(() => erasure.Erase(Me, Id, withMessages: false));

    public Task<IActionResult> OnPostEraseAll() => SavedIfRecent(() => erasure.Erase(Me, Id, withMessages: true));

    protected override async Task Load() => (Person, Factors) = (await people.Get(Id), await factors.Of(Id));
}
