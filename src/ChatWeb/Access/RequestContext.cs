using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Time;
using ChatWeb.Hosting;
using ChatWeb.Http;

namespace ChatWeb.Access;

/// <summary>Who is making the current request, and for which chat. <see cref="AccessMiddleware"/> creates it.</summary>
/// <param name="Credential">The hash of the sign-in or token.</param>
/// <param name="RouteChat">The chat that the route names. The viewer is a member of it, or may read it.</param>
/// <param name="BrowserLanguage">What Accept-Language asks for, if the site has it.</param>
internal sealed record RequestContext(
    Installation Installation, Viewer Viewer, string Credential, ChatId? RouteChat, Language? BrowserLanguage)
{
    public Person Person => Viewer.Person;

    public Language Language => Languages.Find(Person.Language) ?? BrowserLanguage ?? Languages.OrEnglish(Installation.Language);

    public ChatId Chat => RouteChat ?? throw new InvalidOperationException("The route has no chatId.");

    /// <summary>For what a page offers. The core decides again.</summary>
    public bool MayStartGroups => Person.IsAdmin || (!Person.IsGuest && Installation.MembersStartGroups);

    public bool MayAddEmoji => Person.IsAdmin || (!Person.IsGuest && Installation.MembersAddEmoji);

    /// <summary>A browser's stored copies are good only for as long as this stays the same.</summary>
    public string Identity => $"{Person.Id}.{Installation.Epoch}.{(int)Person.Role}.{Language}.{BuildInfo.Id}";

    /// <summary>For a date or a time that the person gives. A page that is loaded whole goes by what their browser last said.</summary>
    public TimeZoneInfo ZoneOf(HttpRequest request) =>
        TimeZones.Find(Person.ChosenZone) ?? request.BrowserZone() ?? TimeZones.Find(Person.TimeZone) ?? TimeZoneInfo.Utc;

    public static RequestContext Of(HttpContext context) =>
        context.Features.Get<RequestContext>() ?? throw new InvalidOperationException("The route is anonymous.");

    public static ValueTask<RequestContext?> BindAsync(HttpContext context) => new(Of(context));
}
