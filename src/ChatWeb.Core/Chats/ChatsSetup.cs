using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Chats;

internal static class ChatsSetup
{
    // Where two memberships become one, the settings of the one that stays win.
    private const string CombinedState = """
        is_manager = staying.is_manager or going.is_manager, is_favourite = staying.is_favourite or going.is_favourite,
        level = coalesce(staying.level, going.level), recent_votes = staying.recent_votes || going.recent_votes,
        late_mentions = array(select distinct unnest(staying.late_mentions || going.late_mentions) order by 1),
        unlisted_reactions = array(select distinct unnest(staying.unlisted_reactions || going.unlisted_reactions))
        """;

    public static IServiceCollection AddChats(this IServiceCollection services) => services
        .AddSingleton<ChatDirectory>()
        .AddSingleton<Deactivation>()
        .AddSingleton<ChatCreator>()
        .AddSingleton<GroupSettings>()
        .AddSingleton<Blocks>()
        .AddSingleton<Holds>()
        .AddSingleton<Managers>()
        .AddSingleton<Members>()
        .AddSingleton<GroupAssignments>()
        .AddSingleton<Onboarding>()
        .AddSingleton<Roles>()
        .AddSingleton<ReadMarks>()
        .AddSingleton<ReadMarkBatches>()
        .AddSingleton<MemberListCache>()
        .AddTables(
            new("chats", CopiedTo.BackupAndExport)
            {
                OnGroupDeleted = RowRule.Run(groups => $"""
                    update chats set is_deleted = true, kind = 'Private', name = '', topic = '', imported_topic = null, emoji = '',
                        pictured = null, namesake = null, is_for_newcomers = false, retention_days = null, manager_retention_days = null
                    where id in ({groups})
                    """),
                OnChatsMerged = RowRule.Run(_ => """
                    update chats set retention_days = coalesce(retention_days, (select retention_days from chats where id = @from))
                    where id = @into;
                    update chats set merged_into = @into, direct_key = null, source_id = null where id = @from or merged_into = @from
                    """),
            },
            new("group_pictures", CopiedTo.BackupAndExport)
            {
                OnGroupDeleted = RowRule.Delete("chat_id"),
                OnChatsMerged = RowRule.Keep("A direct chat has none."),
            },
            new("members", CopiedTo.BackupAndExport)
            {
                OnPersonErased = RowRule.HandledBy(nameof(Members.Delete)),
                OnGroupDeleted = RowRule.Delete("chat_id"),
                OnPeopleMerged = RowRule.MoveUnlessPresent("person_id", "chat_id").After($"""
                    update members staying set {UnreadSql.Unite("staying", "going")}, {CombinedState}
                    from members going where (staying.person_id, going.person_id, going.chat_id) = (@into, @from, staying.chat_id)
                    """),
                // The read marks are worked out from the messages.
                OnChatsMerged = RowRule.Delete("chat_id").After($"""
                    update members staying set {CombinedState}, delivered = greatest(staying.delivered, going.delivered),
                        hidden = case when going.hidden is not null then staying.hidden end
                    from members going where (staying.chat_id, going.chat_id, going.person_id) = (@into, @from, staying.person_id)
                    """),
            },
            new("blocks", CopiedTo.Backup)
            {
                OnPersonErased = RowRule.Run(people => $"delete from blocks where person_id in ({people}) or blocked_id in ({people})"),
                OnPeopleMerged = RowRule.Run(_ => """
                    with moved as (delete from blocks where @from in (person_id, blocked_id) returning *)
                    insert into blocks select * from (
                        select coalesce(nullif(person_id, @from), @into), coalesce(nullif(blocked_id, @from), @into)
                        from moved) b (one, other)
                    where one <> other on conflict do nothing
                    """),
            },
            new("chat_events", CopiedTo.Backup)
            {
                OnPersonErased = RowRule.Keep("Holds only ids, which then show as an erased person."),
                OnPeopleMerged = RowRule.Move("actor_id").After("update chat_events set subject_id = @into where subject_id = @from"),
                OnGroupDeleted = RowRule.Delete("chat_id"),
                OnChatsMerged = RowRule.Delete("chat_id"),
            });
}
