using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Markup;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Messages;

internal static class MessagesSetup
{
    static MessagesSetup()
    {
        SqlTypes.ReadFromJson(json => new MessageParts(json));
        SqlTypes.ReadFromJson<NamedPerson[]>();
        SqlTypes.ReadFromJson<ThreadSummary>();
        SqlTypes.ReadFromJson<GroupLink[]>();
        SqlTypes.ReadFromJson<Excerpt.Source>();
    }

    public static IServiceCollection AddMessages(this IServiceCollection services) => services
        .AddSingleton<MessageSql>()
        .AddSingleton<Tombstones>()
        .AddSingleton<QuotingMessages>()
        .AddSingleton<MadePrivateHandler>(provider => (transaction, clock) => provider.GetRequiredService<QuotingMessages>()
            .Restamp(transaction, clock, "select id from messages where chat_id = @Id", new { clock.Chat.Id }))
        .AddSingleton<Timeline>()
        .AddSingleton<PageTimeline>()
        .AddSingleton<FollowedThreads>()
        .AddSingleton<ChatFiles>()
        .AddSingleton<MessageSender>()
        .AddSingleton<MessageEditor>()
        .AddSingleton<SearchIndexer>()
        .AddSingleton<PersonRenamer>()
        .AddSingleton<Mentions>()
        .AddSingleton<UnreachedMentions>()
        .AddSingleton<GroupLinks>()
        .AddSingleton<Autocomplete>()
        .AddMessagePart(FilesPart.Definition)
        .AddTables(
            new("messages", CopiedTo.BackupAndExport)
            {
                OnMessageDeleted = RowRule.HandledBy(nameof(Tombstones)),
                OnPersonErased = RowRule.Keep("Replies need them. They become tombstones if the admin chooses."),
            },
            new("mentions", CopiedTo.BackupAndExport)
            {
                OnMessageDeleted = RowRule.Delete("message_id"),
                OnPersonErased = RowRule.Keep("Erasure rewrites the username in them."),
            },
            new("quiet_mentions", CopiedTo.BackupAndExport)
            {
                OnMessageDeleted = RowRule.Delete("message_id"),
                OnPersonErased = RowRule.Keep("Erasure rewrites the username in them."),
            },
            new("group_links", CopiedTo.BackupAndExport) { OnMessageDeleted = RowRule.Delete("message_id") },
            new("thread_marks", CopiedTo.Backup)
            {
                OnMessageDeleted = RowRule.Keep("A thread outlives its first message."),
                OnPersonErased = RowRule.Delete("person_id"),
            },
            new("unindexed", CopiedTo.Backup) { OnMessageDeleted = RowRule.Keep("The indexer empties it.") });
}
