using ChatWeb.Core.Accounts;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Messages;

internal static class MessagesSetup
{
    static MessagesSetup()
    {
        SqlTypes.ReadFromJson<Reaction[]>();
        SqlTypes.ReadFromJson<NamedPerson[]>();
        SqlTypes.ReadFromJson<ThreadSummary>();
        SqlTypes.ReadFromJson<GroupLink[]>();
        SqlTypes.ReadFromJson<Preview[]>();
        SqlTypes.ReadFromJson<Excerpt.Source>();
    }

    public static IServiceCollection AddMessages(this IServiceCollection services) => services
        .AddSingleton<Timeline>()
        .AddSingleton<Transcript>()
        .AddSingleton<Threads>()
        .AddSingleton<ChatFiles>()
        .AddSingleton<ChatList>()
        .AddSingleton<Sending>()
        .AddSingleton<Editing>()
        .AddSingleton<Reacting>()
        .AddSingleton<Indexing>()
        .AddSingleton<Renaming>()
        .AddSingleton<Mentions>()
        .AddSingleton<GroupLinks>()
        .AddSingleton<Suggestions>()
        .AddSingleton<Webhooks>();
}
