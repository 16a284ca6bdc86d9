using System.Collections.Concurrent;
using System.Text;
using ChatWeb.Core.Localization;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace ChatWeb.Rendering;

/// <summary>
/// Runs a Razor Page on a request of its own. So a render that many readers share cannot see one reader's cookies, wait
/// for that reader's connection, or end with it.
/// </summary>
internal sealed class PageRenderer(EndpointDataSource routes, IServiceScopeFactory scopes)
{
    private readonly ConcurrentDictionary<Type, Endpoint> endpoints = new();

    /// <param name="ask">Gives the request all that the page may know.</param>
    public async Task<string> Render<TPage>(Language language, Action<HttpRequest> ask) where TPage : PageModel
    {
        using var _ = language.Use();
        await using var scope = scopes.CreateAsyncScope();
        using var body = new MemoryStream();
        var context = new DefaultHttpContext
        {
            RequestServices = scope.ServiceProvider,
            Request = { Method = HttpMethods.Get },
            Response = { Body = body },
        };
        var endpoint = endpoints.GetOrAdd(typeof(TPage), EndpointOf);
        context.SetEndpoint(endpoint);
        // Partials are looked for beside the page that this names.
        context.Request.RouteValues["page"] = endpoint.Metadata.GetRequiredMetadata<CompiledPageActionDescriptor>().ViewEnginePath;
        ask(context.Request);

        await endpoint.RequestDelegate!(context);
        return context.Response.StatusCode == StatusCodes.Status200OK
            ? Encoding.UTF8.GetString(body.GetBuffer(), 0, (int)body.Length)
            : throw new InvalidOperationException($"{typeof(TPage)} answered {context.Response.StatusCode}, which must not be cached.");
    }

    private Endpoint EndpointOf(Type page) =>
        routes.Endpoints.First(endpoint => endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>()?.ModelTypeInfo == page);
}
