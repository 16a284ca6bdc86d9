using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.SigningIn;
using ChatWeb.Core.Storage;
using ChatWeb.SigningIn;
using ChatWeb.Web;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.SignIn;

[AllowAnonymous]
internal sealed class SsoCallbackModel(
    Provider provider, SignOns signOns, Entrance entrance, AccessCache access, Database database) : FormPage
{
    public async Task<IActionResult> OnGet()
    {
        var (signOn, errand) = await provider.Finish(HttpContext);
        if (errand.Linking is null)
        {
            var person = await RecordingRefusal(signOn, signOns.Enter(signOn, errand.Link));
            return SeeOther(await entrance.Admit(HttpContext, person, Proof.SignOn, errand.Next));
        }

        if (errand.Linking != Cookies.Browser(HttpContext).SignIn || await access.SignedIn(HttpContext) is not { } viewer)
            throw Refusal.SignedOut("The account that was to be linked is no longer signed in.");
        await RecordingRefusal(signOn, signOns.LinkTo(viewer.Person.Id, signOn));
        return SeeOther("/settings/security?saved=link");
    }

    private async Task<PersonId> RecordingRefusal(SignOn signOn, Task<PersonId> attempt)
    {
        try
        {
            return await attempt;
        }
        catch (Refusal refusal)
        {
            var person = await signOns.Owner(signOn);
            var deed = person is null ? Deed.SignOnFailed : Deed.SignInFailed;
            await database.Record(new(deed, null, person, Detail: refusal.Message, Address: HttpContext.Address()));
            throw;
        }
    }
}
