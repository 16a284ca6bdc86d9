using ChatWeb.Access;
using ChatWeb.Core;
using ChatWeb.Core.Accounts;
using ChatWeb.Web;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace ChatWeb.Pages;

/// <summary>A page whose forms, when refused, come back with the reason and with what was typed.</summary>
internal abstract class FormPage : SitePage
{
    public string? Error { get; private set; }

    public string? Typed(string field) => Error is null ? null : Request.Form[field].FirstOrDefault();

    public override async Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
    {
        var handled = await next();
        if (handled.Exception is Refusal refusal)
        {
            (Error, Response.StatusCode) = (refusal.Message, Problems.StatusOf(refusal));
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
        return SeeOther($"{Request.Path}?saved");
    }

    protected async Task<IActionResult> SignedIn(PersonId person, string path)
    {
        Cookies.StartSignIn(HttpContext, await HttpContext.RequestServices.GetRequiredService<Credentials>().StartSignIn(person));
        return SeeOther(path);
    }
}
