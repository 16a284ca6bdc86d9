using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Export;

internal static class ExportSetup
{
    private static readonly RowRule DropTheirs =
        RowRule.Run(people => DataExports.Drop($"person_id in ({people}) or requested_by in ({people})"));

    public static IServiceCollection AddExport(this IServiceCollection services) => services
        .AddSingleton<SlackExporter>()
        .AddSingleton<PersonalDataExporter>()
        .AddSingleton<DataExports>()
        .AddSingleton<IJobHandler, DataExportJobHandler>()
        .AddTables(new TableRules("data_exports", CopiedTo.Nothing) { OnPersonErased = DropTheirs, OnPeopleMerged = DropTheirs });
}
