using ChatWeb.Core.Data;
using ChatWeb.Core.Import.Writing;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Import;

internal static class ImportSetup
{
    public static IServiceCollection AddImport(this IServiceCollection services) => services
        .AddSingleton<PictureImporter>()
        .AddSingleton<Importer>()
        .AddSingleton<EmojiImporter>()
        .AddSingleton<ImportRuns>()
        .AddTables(
            new("import_sources", CopiedTo.Backup) { OnMessageDeleted = RowRule.Delete("message_id") },
            new("imported_members", CopiedTo.Backup)
            {
                OnPersonErased = RowRule.Keep("Stops a later import from adding them again."),
                OnPeopleMerged = RowRule.MoveUnlessPresent("person_id", "chat_id"),
                OnGroupDeleted = RowRule.Delete("chat_id"),
                OnChatsMerged = RowRule.MoveUnlessPresent("chat_id", "person_id"),
            },
            new("import_runs", CopiedTo.Nothing));
}
