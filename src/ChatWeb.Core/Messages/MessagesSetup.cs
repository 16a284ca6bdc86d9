using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Reactions;
using ChatWeb.Core.Webhooks;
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
        .AddSingleton<MessageSender>()
        .AddSingleton<MessageEditor>()
        .AddSingleton<SearchIndexer>()
        .AddSingleton<PersonRenamer>()
        .AddSingleton<Mentions>()
        .AddSingleton<GroupLinks>()
        .AddSingleton<Autocomplete>();
}
