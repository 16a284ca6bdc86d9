using Microsoft.AspNetCore.Mvc.RazorPages;

namespace ChatWeb.Access;

/// <summary>Makes the request's language the current one for a page. It runs after the cache, so a hit does not pay for it.</summary>
internal sealed class LanguageMiddleware(RequestDelegate next, RequestLanguages languages)
{
    public Task InvokeAsync(HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is null ? next(context) : RunPage(context);

    private async Task RunPage(HttpContext context)
    {
        using var _ = (await languages.Find(context)).Use();
        await next(context);
    }
}
