using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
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
                // What remains of a chain of quotes starts anew at its first message.
                OnMessageExpired = RowRule.Run(ids => $"""
                    update messages set reply_to = null where reply_to in ({ids}) and id not in ({ids});
                    with recursive chain (id, start) as (
                        select id, id from messages where thread_id in ({ids}) and id not in ({ids}) and reply_to is null
                        union all select reply.id, start from chain
                        cross join lateral (select id from messages where reply_to = chain.id offset 0) reply)
                    update messages m set thread_id = nullif(start, m.id) from chain where m.id = chain.id
                    """),
                OnPersonErased = RowRule.Keep("Replies need them. They become tombstones if the admin chooses."),
                OnPeopleMerged = RowRule.Move("sender_id").After("""
                    update messages going set client_id = null from messages staying
                    where going.sender_id = @from and staying.sender_id = @into
                        and going.chat_id = staying.chat_id and going.client_id = staying.client_id
                    """),
                OnChatsMerged = RowRule.HandledBy("DirectChatMerger"),
            },
            new("mentions", CopiedTo.BackupAndExport)
            {
                OnMessageDeleted = RowRule.Delete("message_id"),
                OnPersonErased = RowRule.Keep("Erasure rewrites the username in them."),
                // A mention by name, which the text shows, wins over one by @all.
                OnPeopleMerged = RowRule.MoveUnlessPresent("person_id", "message_id").After("""
                    delete from mentions where person_id = @into and not by_name
                        and message_id in (select message_id from mentions where person_id = @from)
                    """),
                OnChatsMerged = RowRule.FollowMessage,
            },
            new("quiet_mentions", CopiedTo.BackupAndExport)
            {
                OnMessageDeleted = RowRule.Delete("message_id"),
                OnPersonErased = RowRule.Keep("Erasure rewrites the username in them."),
                OnPeopleMerged = RowRule.MoveUnlessPresent("person_id", "message_id"),
                OnChatsMerged = RowRule.Move("chat_id"),
            },
            new("group_links", CopiedTo.BackupAndExport)
            {
                OnMessageDeleted = RowRule.Delete("message_id"),
                OnGroupDeleted = RowRule.Delete("target"),
                OnChatsMerged = RowRule.Keep("They lead only to groups."),
            },
            new("thread_marks", CopiedTo.Backup)
            {
                OnMessageDeleted = RowRule.Keep("A thread outlives its first message."),
                OnMessageExpired = RowRule.Delete("thread_id"),
                OnPersonErased = RowRule.Delete("person_id"),
                OnPeopleMerged = RowRule.MoveUnlessPresent("person_id", "thread_id").After($"""
                    update thread_marks staying set {UnreadSql.Unite("staying", "going")},
                        follows = coalesce(staying.follows, going.follows), latest = greatest(staying.latest, going.latest),
                        is_once = case when staying.follows is null then going.is_once else staying.is_once end
                    from thread_marks going where (staying.person_id, going.person_id, going.thread_id) = (@into, @from, staying.thread_id)
                    """),
                OnChatsMerged = RowRule.Move("chat_id"),
            },
            new("unindexed", CopiedTo.Backup)
            {
                OnMessageDeleted = RowRule.Keep("The indexer empties it."),
                OnMessageExpired = RowRule.Delete("message_id"),
            });
}
