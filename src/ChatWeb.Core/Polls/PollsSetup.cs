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
            OnPeopleMerged = RowRule.Run(_ => $"""
                with doubled as (
                    delete from votes where person_id = @from and message_id in (select message_id from votes where person_id = @into)
                    returning message_id, options)
                update polls p set voters = voters - 1, counts = array(
                    select count - (place - 1 = any(d.options))::int from unnest(counts) with ordinality c (count, place) order by place)
                from doubled d where d.message_id = p.message_id;
                update votes set person_id = @into where person_id = @from;
                update members me set recent_votes = array(
                    select message_id || '-' || option from votes v join messages m on m.id = message_id, unnest(options) option
                    where v.person_id = @into and m.chat_id = me.chat_id order by message_id desc limit {PollVotes.MaxRecentVotes})
                where person_id = @into and cardinality(recent_votes) > 0
                """),
        });
}
