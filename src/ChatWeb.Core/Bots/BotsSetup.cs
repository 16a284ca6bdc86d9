using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Bots;

internal static class BotsSetup
{
    static BotsSetup() => SqlTypes.ReadFromJson<CommandResponse[]>();

    public static IServiceCollection AddBots(this IServiceCollection services) => services
        .AddSingleton<BotAccounts>()
        .AddSingleton<BotClient>()
        .AddSingleton<BotDirectory>()
        .AddSingleton<BotEvents>()
        .AddSingleton<ChangeHandler>(BotEvents.Queue)
        .AddSingleton<BotUploads>()
        .AddSingleton<BotFiles>()
        .AddSingleton<BotAttachments>()
        .AddSingleton<SocketLeases>()
        .AddSingleton<SlashCommands>()
        .AddSingleton<CommandRuns>()
        .AddSingleton<CommandResponses>()
        .AddTables(
            OfBots("bots", CopiedTo.Backup),
            OfBots("bot_commands", CopiedTo.Backup),
            OfBots("bot_uploads", CopiedTo.Nothing),
            new("command_runs", CopiedTo.Nothing)
            {
                OnMessageDeleted = RowRule.Keep("Holds only the id of a thread, and expires in a day."),
                OnMessageExpired = RowRule.Delete("thread_id"),
                OnGroupDeleted = RowRule.Delete("chat_id"),
                OnPersonErased = RowRule.Delete("person_id"),
                OnPeopleMerged = RowRule.Delete("person_id"),
                OnChatsMerged = RowRule.Delete("chat_id"),
            },
            new("command_answers", CopiedTo.Nothing),
            new("bot_attachments", CopiedTo.Backup) { OnMessageDeleted = RowRule.Delete("message_id") },
            new("bot_event_log", CopiedTo.Nothing)
            {
                OnMessageDeleted = RowRule.Delete("message_id"),
                OnGroupDeleted = RowRule.Delete("chat_id"),
                OnPersonErased = DeleteEventsOfPeople,
                OnPeopleMerged = DeleteEventsOfPeople,
                OnChatsMerged = RowRule.Delete("chat_id"),
            });

    private static RowRule DeleteEventsOfPeople =>
        RowRule.Run(people => $"delete from bot_event_log where person_id in ({people}) or inviter_id in ({people})");

    private static TableRules OfBots(string name, CopiedTo copiedTo) => new(name, copiedTo)
    {
        OnPersonErased = RowRule.Keep("A bot is removed, never erased."),
        OnPeopleMerged = RowRule.Keep("A bot is never merged."),
    };
}
