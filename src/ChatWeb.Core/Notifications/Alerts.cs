using ChatWeb.Core.Chats;
using ChatWeb.Core.FollowUps;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Storage;

namespace ChatWeb.Core.Notifications;

/// <param name="Alerts">What is to go out now, oldest first.</param>
/// <param name="Afterwards">The job's outcome, once they have.</param>
internal sealed record DueAlerts(Preference Preference, List<Alert> Alerts, Outcome Afterwards);

/// <summary>
/// Decides which of a job's messages notify, and when. It goes by how things stand at each try, so what has been read,
/// deleted, muted or edited away since does not go out.
/// </summary>
internal sealed class Alerts(Database database, Timeline timeline, Preferences preferences, NotifySettings settings)
{
    private const int MaxBatchSize = 500;

    // A burst is waited out, but for no more than this many delays.
    private const int MaxBurstDelays = 4;

    // A pause that is ended just as a job is put off would otherwise hold it to the pause's old end.
    private static readonly TimeSpan MaxPostponement = TimeSpan.FromMinutes(10);

    private readonly Batcher<(PersonId Person, long[] Messages), (Preference, List<Alert>)> loader =
        new(asks => Load(asks, database, timeline, preferences), MaxBatchSize);

    /// <param name="delay">How long the first message must have been unread. The others must have been for Notify:Delay.</param>
    public async Task<DueAlerts> Due(PersonId person, Job job, TimeSpan delay)
    {
        var (preference, alerts) = await loader.Run((person, job.Messages));
        if (alerts is [])
            return new(preference, [], Outcome.Done);

        // A chat's stamps stay ahead once the clock has been. The job of such a message has waited out the delay.
        Stamp Began(Alert alert) => alert.Stamp > job.Now + JobLeases.MaxClockSkew ? job.Now + -delay : alert.Stamp;
        alerts = [.. alerts.OrderBy(alert => Began(alert).Value)];

        var grace = delay < settings.Delay ? delay : settings.Delay;
        var earliest = Began(alerts[0]) + delay;
        var ripe = Stamp.Later(earliest, Stamp.Earlier(Began(alerts[^1]) + grace, earliest + (grace * MaxBurstDelays)));
        var start = preference.FirstFree(Stamp.Later(ripe, job.Now));
        if (start > job.Now)
            return new(preference, [], new(Stamp.Earlier(start, job.Now + MaxPostponement), Ids(alerts)));

        var young = alerts.FindAll(alert => Began(alert) + grace > job.Now);
        return new(preference, alerts[..^young.Count], young is [] ? Outcome.Done : new(young[0].Stamp + delay, Ids(young)));
    }

    private static long[] Ids(List<Alert> alerts) => alerts.Select(alert => alert.Message.Id).Numbers();

    private static async Task<(Preference, List<Alert>)[]> Load(
        (PersonId Person, long[] Messages)[] asks, Database database, Timeline timeline, Preferences preferences)
    {
        var pairs = asks.SelectMany(ask => ask.Messages, (ask, message) => (ask.Person, Message: message)).Distinct().ToList();
        var unread = await database.List<UnreadMessage>($"""
            select w.person, m.id as message, greatest(m.created, n.added, r.remind_at) as stamp,
                {Preference.LevelInChat} as level, r.is_due is true as is_reminder,
                n.person_id is not null or case when m.placement <> 'Chat' then t.follows is true
                    else exists (select from messages where id = m.reply_to and sender_id = w.person) end as is_addressed,
                case when m.sender_id is distinct from {Chat.PartnerSql} then {Chat.TitleSql} end as place
            from unnest(@people, @messages) w (person, message)
            join messages m on m.id = w.message and not m.deleted
            join members me on me.person_id = w.person and me.chat_id = m.chat_id
            join people on people.id = w.person and not people.is_deactivated
            join chats c on c.id = m.chat_id
            left join preferences f on f.person_id = w.person
            left join mentions n on n.message_id = m.id and n.person_id = w.person
            left join thread_marks t on t.thread_id = m.thread_id and t.person_id = w.person
            left join saved r on r.message_id = m.id and r.person_id = w.person and r.is_due
            where r.is_due or case when m.placement = 'Thread' then {UnreadSql.IsPast("t", "m.created")} is not false
                else {UnreadSql.IsPast("me", "m.created")} or m.created = any(me.late_mentions) and n.person_id is not null end
            order by stamp
            """, new { people = pairs.Select(pair => pair.Person).Numbers(), messages = pairs.Select(pair => pair.Message).ToArray() });

        var chosen = (await preferences.Of(asks.Select(ask => ask.Person))).ToDictionary(each => each.PersonId);
        var texts = (await timeline.Get(unread.Select(each => each.Message).Distinct()))
            .Where(message => !message.Deleted).ToDictionary(message => message.Id, message => new AlertText(message));
        var byPerson = unread.Where(each => texts.TryGetValue(each.Message, out var text) && each.Notifies(chosen[each.Person], text))
            .ToLookup(each => each.Person);
        return Array.ConvertAll(asks, ask => (
            chosen[ask.Person],
            byPerson[ask.Person].Where(each => ask.Messages.Contains(each.Message.Value))
                .Select(each => new Alert(texts[each.Message], each.Stamp, each.Place, each.IsReminder)).ToList()));
    }

    private sealed record UnreadMessage(
        PersonId Person, MessageId Message, Stamp Stamp, Level Level, bool IsReminder, bool IsAddressed, string? Place)
    {
        public bool Notifies(Preference preference, AlertText text) => IsReminder
            || (Level == Level.Everything && text.Message.Placement != Placement.Thread)
            || (Level != Level.Nothing && (IsAddressed || preference.Keywords.Select(Keywords.TermOf).Any(text.Holds)));
    }
}
