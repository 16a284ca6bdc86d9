using ChatWeb.Core.Data;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Webhooks;

internal static class WebhooksSetup
{
    public static IServiceCollection AddWebhooks(this IServiceCollection services) => services
        .AddSingleton<IncomingWebhooks>()
        .AddTables(
            new TableRules("webhooks", CopiedTo.Backup)
            {
                OnPersonErased = RowRule.HandledBy(nameof(IncomingWebhooks.KeepOrRevokeByCreator)),
                OnPeopleMerged = RowRule.Move("created_by"),
                OnGroupDeleted = RowRule.Delete("chat_id"),
                OnChatsMerged = RowRule.Move("chat_id"),
            });
}
