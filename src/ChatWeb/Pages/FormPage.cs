using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Storage;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace ChatWeb.Pages;

/// <summary>What became of a form, to be said beside it. Without text, there is nothing to say.</summary>
internal sealed record Notice(string? Text, bool IsRefusal);

/// <summary>A page whose forms, when refused, come back with the reason and with what was typed.</summary>
internal abstract class FormPage : SitePage
{
    private const string HandlerKey = "handler";
    private const string SavedKey = "saved";

    public string? Error { get; private set; }

    protected bool KeepsTyped { get; set; }

    public string? Typed(string field) => KeepsTyped ? Request.Form[field].FirstOrDefault() : null;

    /// <summary>The address of a handler that leaves a list on the page and filter that it has.</summary>
    public string Action(string handler) => QueryWith(HandlerKey, handler);

    /// <param name="done">What to say once the handler has made its change.</param>
    public Notice NoticeOf(string handler, string? done = null) =>
        handler.Equals(Request.Query[Error is null ? SavedKey : HandlerKey], StringComparison.OrdinalIgnoreCase)
            ? new(Error ?? done, IsRefusal: Error is not null)
            : new(null, IsRefusal: false);

    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        var handled = await next();
        if (handled.Exception is Refusal refusal)
        {
            (Error, Response.StatusCode, KeepsTyped) = (refusal.Message, Problems.StatusOf(refusal), Request.IsWrite());
            Problems.SayWhenToRetry(Response, refusal);
            (handled.ExceptionHandled, handled.Result) = (true, Page());
        }
        if (handled.Result is PageResult)
            await Load();
    }

    /// <summary>Reads what the page shows, after any handler has run.</summary>
    protected virtual Task Load() => Task.CompletedTask;

    protected async Task<IActionResult> Saved(Task change)
    {
        await change;
        return SeeOther(Request.Path + QueryWith(SavedKey, $"{Request.Query[HandlerKey]}"));
    }

    protected async Task<IActionResult> SignedIn(PersonId person, string path)
    {
        var services = HttpContext.RequestServices;
        Cookies.StartSignIn(HttpContext, await services.GetRequiredService<Credentials>().StartSignIn(person));
        await services.GetRequiredService<PublicAddress>().NoteSignIn(person, Request.FullAddress(""));
        return SeeOther(path);
    }

    private string QueryWith(string key, string value) =>
        QueryString.Create(Request.Query.Where(each => each.Key is not (HandlerKey or SavedKey))).Add(key, value).ToString();
}
