using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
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
    Provider provider, SignOns signOns, Entrance entrance, AccessCache access, Attempts attempts, Database database) : FormPage
{
    private const int MaxAuditedPerIp = 100;

    public async Task<IActionResult> OnGet()
    {
        var (signOn, errand) = await AuditIfRefused(provider.Finish(HttpContext), signOn: null);
        if (errand.Linking is null)
        {
            var person = await AuditIfRefused(signOns.Enter(signOn, errand.Link), signOn);
            return SeeOther(await entrance.Admit(HttpContext, person, Proof.SignOn, errand.Next, signOn.Age));
        }

        if (errand.Linking != Cookies.Browser(HttpContext).SignIn || await access.SignedIn(HttpContext) is not { } viewer)
            throw Refusal.SignedOut("The account that was to be linked is no longer signed in.");
        await AuditIfRefused(signOns.LinkTo(viewer.Person.Id, signOn), signOn);
        return SeeOther("/settings/security?saved=link");
    }

    /// <param name="signOn">Until there is one, the reason may quote what anyone has put in the address, and is left out.</param>
    private async Task<T> AuditIfRefused<T>(Task<T> attempt, SignOn? signOn)
    {
        try
        {
            return await attempt;
        }
        catch (Refusal refusal) when (refusal.Kind != RefusalKind.Invalid)
        {
            var (person, address) = (signOn is null ? null : await signOns.Owner(signOn), HttpContext.Address());
            var reason = signOn is null ? "the provider refused it, or gave no usable answer" : refusal.Message;
            if (await attempts.Count($"sign-on {address}") <= MaxAuditedPerIp)
                await database.Audit(new(person is null ? AuditAction.SignOnFailed : AuditAction.SignInFailed, null, person, null, reason, address));
            throw;
        }
    }
}
