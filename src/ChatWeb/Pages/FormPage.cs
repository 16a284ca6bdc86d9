using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace ChatWeb.Pages;

/// <summary>The result of a form, shown beside it. Nothing is shown if the text is null.</summary>
/// <param name="SignInAgain">The sign-in URL, if the form only lacked a recent sign-in.</param>
internal sealed record Notice(Phrase? Text, bool IsRefusal, string? SignInAgain = null);

/// <summary>A page whose forms, when refused, come back with the reason and with what was typed.</summary>
[ShowsRefusals]
internal abstract class FormPage : SitePage
{
    /// <summary>The query parameter that holds the consequence which a confirmation showed.</summary>
    public const string WarnedKey = "warned";

    private const string HandlerKey = "handler";
    private const string SavedKey = "saved";
    private const string GoneKey = "gone";

    public Notice? Refused { get; private set; }

    public Phrase? Error => Refused?.Text;

    /// <summary>The path at which the person makes their sign-in recent, and which then leads back here.</summary>
    public string SignInAgain => RequestExtensions.WithNext("/sign-in?again=1", Request.Path + OwnQuery);

    /// <summary>For a route that has one.</summary>
    public string LinkSecret => (string)RouteData.Values["secret"]!;

    protected bool KeepsPosted { get; set; }

    private QueryString OwnQuery =>
        QueryString.Create(Request.Query.Where(each => each.Key is not (HandlerKey or SavedKey or GoneKey or WarnedKey)));

    public string? Posted(string field) => KeepsPosted ? Request.Form[field].FirstOrDefault() : null;

    /// <summary>A handler's URL that keeps the list's current page and filter.</summary>
    public string Action(string handler) => $"{OwnQuery.Add(HandlerKey, handler)}";

    /// <param name="done">What to say once the handler has made its change.</param>
    /// <param name="gone">What to say if it found nothing to change.</param>
    public Notice NoticeOf(string handler, Phrase? done = null, Phrase? gone = null) =>
        handler.Equals(Request.Query[Refused is null ? SavedKey : HandlerKey], StringComparison.OrdinalIgnoreCase)
            ? Refused ?? (Request.Query.ContainsKey(GoneKey) ? new(gone, IsRefusal: true) : new(done, IsRefusal: false))
            : new(null, IsRefusal: false);

    public Task<bool> HasRecentSignIn() =>
        HttpContext.RequestServices.GetRequiredService<BrowserSessions>().IsRecent(Me.Id, Current.Credential);

    [NonHandler]
    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        if (HttpContext.Features.Get<Refusal>() is { } overLimit)
        {
            context.Result = Refuse(overLimit);
        }
        else
        {
            var handled = await next();
            if (handled.Exception is Refusal refusal)
                (handled.ExceptionHandled, handled.Result) = (true, Refuse(refusal));
            if (handled.Result is not PageResult)
                return;
        }

        // On an anonymous route, nothing has read the site's name yet.
        await HttpContext.RequestServices.GetRequiredService<AccessCache>().Installation();
        await Load();
    }

    /// <summary>Reads what the page shows, after any handler has run.</summary>
    protected virtual Task Load() => Task.CompletedTask;

    protected async Task<IActionResult> Saved(Task change)
    {
        await change;
        return SeeOther(Request.Path + OwnQuery.Add(SavedKey, $"{Request.Query[HandlerKey]}"));
    }

    /// <param name="change">Gives whether the thing to change was still there.</param>
    protected async Task<IActionResult> SavedIfFound(Task<bool> change) => await change
        ? await Saved(change)
        : SeeOther(Request.Path + OwnQuery.Add(SavedKey, $"{Request.Query[HandlerKey]}").Add(GoneKey, "true"));

    /// <summary>For a sensitive change, which must not be possible from a browser that was left signed in.</summary>
    protected async Task<IActionResult> SavedIfRecent(Func<Task> change)
    {
        await EnsureRecentSignIn();
        return await Saved(change());
    }

    protected async Task EnsureRecentSignIn()
    {
        if (!await HasRecentSignIn())
            throw new Refusal(RefusalKind.NeedsRecentSignIn, "This needs a recent sign-in.");
    }

    private PageResult Refuse(Refusal refusal)
    {
        Refused = new(refusal.Reason, IsRefusal: true, refusal.Kind == RefusalKind.NeedsRecentSignIn ? SignInAgain : null);
        (Response.StatusCode, KeepsPosted) = (ErrorMiddleware.StatusOf(refusal), Request.IsWrite());
        ErrorMiddleware.SetRetryAfter(Response, refusal);
        return Page();
    }
}
