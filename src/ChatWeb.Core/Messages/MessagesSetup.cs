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
        SqlTypes.ReadFromJson<LinkPreview[]>();
        SqlTypes.ReadFromJson<Excerpt.Source>();
    }

    public static IServiceCollection AddMessages(this IServiceCollection services) => services
        .AddSingleton<Timeline>()
        .AddSingleton<PageTimeline>()
        .AddSingleton<FollowedThreads>()
        .AddSingleton<ChatFiles>()
        .AddSingleton<ChatList>()
        .AddSingleton<MessageSender>()
        .AddSingleton<MessageEditor>()
        .AddSingleton<MessageReactions>()
        .AddSingleton<SearchIndexer>()
        .AddSingleton<PersonRenamer>()
        .AddSingleton<Mentions>()
        .AddSingleton<GroupLinks>()
        .AddSingleton<Autocomplete>()
        .AddSingleton<IncomingWebhooks>();
}
