using ChatWeb.Core.Messages;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Reactions;

internal static class ReactionsSetup
{
    public static IServiceCollection AddReactions(this IServiceCollection services) => services
        .AddSingleton<MessageReactions>()
        .AddMessagePart(ReactionsPart.Definition);
}
