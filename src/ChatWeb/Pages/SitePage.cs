using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace ChatWeb.Pages;

/// <summary>A page that knows who is asking, and takes only the methods that it has handlers for.</summary>
internal abstract class SitePage : PageModel
{
    public RequestContext Current => RequestContext.Of(HttpContext);

    public Person Me => Current.Person;

    public TimeZoneInfo Zone => Current.ZoneOf(Request);

    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        if (context.HandlerMethod is null)
            context.Result = StatusCode(StatusCodes.Status405MethodNotAllowed);
    }

    /// <summary>For a part of the route that is constrained to a number.</summary>
    protected long RouteNumber(string name) => long.Parse((string)RouteData.Values[name]!);

    /// <summary>For a result that the API also returns.</summary>
    protected async Task<IActionResult> Respond(IResult result)
    {
        await result.ExecuteAsync(HttpContext);
        return new EmptyResult();
    }

    protected IActionResult SeeOther(string path)
    {
        Response.SeeOther(path);
        return new EmptyResult();
    }
}
