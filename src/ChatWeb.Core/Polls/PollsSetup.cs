using ChatWeb.Core.Data;
using ChatWeb.Core.Messages;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Core.Polls;

internal static class PollsSetup
{
    public static IServiceCollection AddPolls(this IServiceCollection services) => services
        .AddSingleton<PollVotes>()
        .AddMessagePart(PollPart.Definition)
        .AddTables(new TableRules("votes", CopiedTo.Backup)
        {
            OnMessageDeleted = RowRule.Delete("message_id"),
            OnPersonErased = RowRule.Run(people => $"""
                delete from votes where person_id in ({people});
                update members set recent_votes = default where person_id in ({people})
                """),
        });
}
