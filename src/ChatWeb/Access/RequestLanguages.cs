using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Http;

namespace ChatWeb.Access;

/// <summary>The language of a request that may have no <see cref="RequestContext"/>, as on the sign-in page or after an error.</summary>
internal sealed class RequestLanguages(AccessCache access)
{
    public async ValueTask<Language> Find(HttpContext context, bool mayQuery = true)
    {
        if (context.IsApiRequest())
            return Languages.English;
        if (context.Features.Get<RequestContext>() is { } current)
            return current.Language;

        return (mayQuery ? await Chosen(context) : null) ?? context.Request.BrowserLanguage() ?? access.SiteLanguage;
    }

    private async ValueTask<Language?> Chosen(HttpContext context)
    {
        try
        {
            await access.Installation();
            return Languages.Find((await access.SignedIn(context))?.Person.Language);
        }
        catch (Exception error) when (Database.IsOutage(error))
        {
            return null;
        }
    }
}
