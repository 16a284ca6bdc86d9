using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace ChatWeb.Web;

/// <summary>
/// Renders the views in Pages/Shared apart from any request. So a render that many share cannot see one reader's
/// cookies, or end with one reader's connection.
/// </summary>
internal sealed class Views(
    IRazorViewEngine engine, IModelMetadataProvider metadata, ITempDataProvider tempData, IServiceScopeFactory scopes)
{
    public const string ContentType = "text/html; charset=utf-8";

    public async Task Send<TModel>(HttpResponse response, string name, TModel model)
    {
        var html = System.Text.Encoding.UTF8.GetBytes(await Render(name, model));
        (response.ContentType, response.ContentLength) = (ContentType, html.Length);
        await response.BodyWriter.WriteAsync(html);
    }

    /// <param name="visit">Only for a view that belongs to one person.</param>
    public async Task<string> Render<TModel>(string name, TModel model, Visit? visit = null)
    {
        await using var scope = scopes.CreateAsyncScope();
        var http = new DefaultHttpContext { RequestServices = scope.ServiceProvider };
        http.Features.Set(visit);

        var view = engine.GetView(null, $"/Pages/Shared/{name}.cshtml", isMainPage: false).EnsureSuccessful(null).View!;
        await using var writer = new StringWriter();
        await view.RenderAsync(new ViewContext(
            new ActionContext(http, new(), new() { RouteValues = { ["page"] = "/Index" } }),
            view,
            new ViewDataDictionary<TModel>(metadata, new()) { Model = model },
            new TempDataDictionary(http, tempData),
            writer,
            new()));
        return writer.ToString();
    }
}
