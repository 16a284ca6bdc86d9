using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Chats;

internal static class ChatsSetup
{
    public static IServiceCollection AddChats(this IServiceCollection services) => services
        .AddSingleton<ChatDirectory>()
        .AddSingleton<Deactivation>()
        .AddSingleton<ChatCreator>()
        .AddSingleton<GroupSettings>()
        .AddSingleton<Managers>()
        .AddSingleton<Members>()
        .AddSingleton<FirstGroups>()
        .AddSingleton<Onboarding>()
        .AddSingleton<Roles>()
        .AddSingleton<ReadMarks>()
        .AddSingleton<ReadMarkBatches>()
        .AddSingleton<MemberListCache>()
        .AddTables(
            new("chats", CopiedTo.BackupAndExport),
            new("group_pictures", CopiedTo.BackupAndExport),
            new("members", CopiedTo.BackupAndExport) { OnPersonErased = RowRule.HandledBy(nameof(Members.Delete)) },
            new("chat_events", CopiedTo.Backup) { OnPersonErased = RowRule.Keep("Holds only ids, which then show as an erased person.") });
}
