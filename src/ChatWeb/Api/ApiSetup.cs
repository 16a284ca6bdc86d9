using ChatWeb.Access;
using Microsoft.OpenApi;

namespace ChatWeb.Api;

internal static class ApiSetup
{
    public static WebApplicationBuilder AddApi(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<ChatDescriptions>().AddOpenApi(openApi =>
        {
            openApi.ShouldInclude = route => route.RelativePath?.StartsWith("api/", StringComparison.Ordinal) == true;
            openApi.AddDocumentTransformer((document, _, _) =>
            {
                document.Info = new()
                {
                    Title = "ChatWeb",
                    Version = "1",
                    Description = "Times are ISO 8601 UTC with six decimals. Errors are RFC 9457 problem details.",
                };
                document.AddComponent("token", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
                document.Security = [new() { [new("token", document)] = [] }];
                return Task.CompletedTask;
            });

            // AccessMiddleware reads chatId, so no handler declares it.
            openApi.AddOperationTransformer((operation, context, _) =>
            {
                if (context.Description.RelativePath!.Contains("{chatId}")
                    && operation.Parameters?.Any(parameter => parameter.Name == "chatId") != true)
                {
                    (operation.Parameters ??= []).Insert(0, new OpenApiParameter
                    {
                        Name = "chatId",
                        In = ParameterLocation.Path,
                        Required = true,
                        Schema = new OpenApiSchema { Type = JsonSchemaType.Integer },
                    });
                }
                return Task.CompletedTask;
            });
        });
        return builder;
    }

    public static WebApplication MapApi(this WebApplication app)
    {
        var api = app.MapGroup("/api")
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status401Unauthorized)
            .ProducesProblem(StatusCodes.Status403Forbidden)
            .ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status409Conflict)
            .ProducesProblem(StatusCodes.Status413PayloadTooLarge)
            .ProducesProblem(StatusCodes.Status429TooManyRequests);
        api.MapChats();
        api.MapMessages();
        api.MapScheduled();
        api.MapFiles();
        api.MapDirectory();
        api.MapTeams();
        api.MapAdminPeople();
        api.MapRetention();
        api.MapCache();
        app.MapOpenApi("/api/openapi/{documentName}.json").AllowAnonymous();
        app.MapPost("/hooks/{secret}", IncomingWebhook.Receive).AllowAnonymous().OfKind(RouteKind.Integration);
        app.MapGet("/hooks/{secret}", () => Results.StatusCode(StatusCodes.Status405MethodNotAllowed)).AllowAnonymous();
        return app;
    }
}
