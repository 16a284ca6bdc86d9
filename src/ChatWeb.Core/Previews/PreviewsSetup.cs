using ChatWeb.Core.Jobs;
using ChatWeb.Core.Messages;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Previews;

internal static class PreviewsSetup
{
    public static IServiceCollection AddPreviews(this IServiceCollection services) => services
        .AddSingleton<LinkPreviews>()
        .AddSingleton<OpenGraphReader>()
        .AddSingleton<ChangeHandler>(PreviewJobHandler.Queue)
        .AddSingleton<IJobHandler, PreviewJobHandler>()
        .AddMessagePart(PreviewsPart.Definition);
}
