using ChatWeb.Core.Localization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace ChatWeb.Rendering;

/// <summary>Renders a partial outside any request, for streams and mail.</summary>
internal sealed class PartialRenderer(
    IRazorViewEngine engine, IModelMetadataProvider metadata, ITempDataProvider tempData, IServiceScopeFactory scopes)
{
    public const string ContentType = "text/html; charset=utf-8";

    public async Task Send<TModel>(HttpResponse response, string path, TModel model, Language language)
    {
        var html = System.Text.Encoding.UTF8.GetBytes(await Render(path, model, language));
        (response.ContentType, response.ContentLength) = (ContentType, html.Length);
        await response.BodyWriter.WriteAsync(html);
    }

    public async Task<string> Render<TModel>(string path, TModel model, Language language, TimeZoneInfo? zone = null)
    {
        using var _ = language.Use();
        await using var scope = scopes.CreateAsyncScope();
        var http = new DefaultHttpContext { RequestServices = scope.ServiceProvider };
        http.Features.Set(zone);

        var view = engine.GetView(null, path, isMainPage: false).EnsureSuccessful(null).View!;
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
