using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Merging;

internal static class MergingSetup
{
    public static IServiceCollection AddMerging(this IServiceCollection services) => services
        .AddSingleton<MergePreviews>()
        .AddSingleton<AccountMerger>()
        .AddSingleton<DirectChatMerger>()
        .AddTables(new TableRules("merged_people", CopiedTo.Backup)
        {
            OnPersonErased = RowRule.Run(people => $"update merged_people set username = null, email = null where into_id in ({people})"),
            OnPeopleMerged = RowRule.Move("into_id"),
        });
}
