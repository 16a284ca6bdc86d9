using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace ChatWeb.Access;

/// <summary>A page is one endpoint with many handlers. This finds the attributes of the handler that a request will reach.</summary>
internal static class HandlerAttributes
{
    private static readonly ConditionalWeakTable<CompiledPageActionDescriptor, List<Handler>> OfPages = [];

    public static T? GetHandlerAttribute<T>(this Endpoint endpoint, HttpRequest request) where T : Attribute
    {
        if (endpoint.Metadata.GetMetadata<CompiledPageActionDescriptor>() is not { } page)
            return endpoint.Metadata.GetMetadata<T>();
        var method = HttpMethods.IsHead(request.Method) ? HttpMethods.Get : request.Method;
        bool IsAsked(string name) => name.Equals(request.Query["handler"].FirstOrDefault(), StringComparison.OrdinalIgnoreCase);
        return OfPages.GetValue(page, Handlers)
            .Find(each => HttpMethods.Equals(each.Method, method) && (each.Name is null || IsAsked(each.Name)))
            ?.Attributes.OfType<T>().FirstOrDefault();
    }

    // As in the framework, the handler without a name takes any name that no other has.
    private static List<Handler> Handlers(CompiledPageActionDescriptor page) =>
    [
        .. page.HandlerMethods.OrderBy(each => each.Name is null)
            .Select(each => new Handler(each.HttpMethod, each.Name, Attribute.GetCustomAttributes(each.MethodInfo))),
    ];

    private sealed record Handler(string Method, string? Name, Attribute[] Attributes);
}
