using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Notifications;

/// <param name="Notifications">The notifications to send now, oldest first.</param>
/// <param name="ResultOnceSent">The job's result, once they are sent.</param>
internal sealed record DueNotifications(NotificationPreference Preference, List<Notification> Notifications, JobResult ResultOnceSent);

/// <summary>
/// Decides which of a job's messages notify, and when. It checks the current state on each attempt, so a message that was read, deleted,
/// muted or edited in the meantime sends nothing. Only a reminder outlives its message.
/// </summary>
internal sealed class NotificationRules(Database database, Timeline timeline, NotificationPreferences preferences, NotifySettings settings)
{
    private const int MaxBatchSize = 500;

    // Waits for a burst of messages to end, but at most this many times the delay.
    private const int MaxBurstDelays = 4;

    // If a pause is cancelled just as a job is postponed, the job would otherwise wait until the pause's old end.
    private static readonly TimeSpan MaxPostponement = TimeSpan.FromMinutes(10);

    private readonly Batcher<(PersonId Person, long[] Messages), (NotificationPreference, List<Notification>)> loader =
        new(asks => Load(asks, database, timeline, preferences), MaxBatchSize);

    /// <param name="delay">How long the first message must have been unread. The others must have been for Notify:Delay.</param>
    public async Task<DueNotifications> Due(PersonId person, Job job, TimeSpan delay)
    {
        var (preference, notifications) = await loader.Run((person, job.Messages));
        if (notifications is [])
            return new(preference, [], JobResult.Done);

        // After a clock jump, a chat's stamps can be in the future. The job of such a message has already waited for the delay.
        Stamp Began(Notification notification) =>
            notification.Stamp > job.Now + JobLeases.MaxClockSkew ? job.Now + -delay : notification.Stamp;
        notifications = [.. notifications.OrderBy(notification => Began(notification).Value)];

        var grace = delay < settings.Delay ? delay : settings.Delay;
        var earliest = Began(notifications[0]) + delay;
        var ripe = Stamp.Later(earliest, Stamp.Earlier(Began(notifications[^1]) + grace, earliest + (grace * MaxBurstDelays)));
        var start = preference.NextAllowed(Stamp.Later(ripe, job.Now));
        if (start > job.Now)
            return new(preference, [], new(Stamp.Earlier(start, job.Now + MaxPostponement), Ids(notifications)));

        var young = notifications.FindAll(notification => Began(notification) + grace > job.Now);
        return new(preference, notifications[..^young.Count], young is [] ? JobResult.Done : new(young[0].Stamp + delay, Ids(young)));
    }

    private static long[] Ids(List<Notification> notifications) => notifications.Select(notification => notification.Message.Id).Numbers();

    private static async Task<(NotificationPreference, List<Notification>)[]> Load(
        (PersonId Person, long[] Messages)[] asks, Database database, Timeline timeline, NotificationPreferences preferences)
    {
        var pairs = asks.SelectMany(ask => ask.Messages, (ask, message) => (ask.Person, Message: message)).Distinct().ToList();
        var unread = await database.List<UnreadMessage>($"""
            select w.person, m.id as message, greatest(m.created, n.added, r.remind_at) as stamp,
                {NotificationPreference.LevelInChatSql("c", "me", "f")} as level, r.is_due is true as is_reminder,
                r.is_due is true and exists (select from unsent_notes where message_id = m.id offset 0) as is_unsent,
                n.person_id is not null as is_mention,
                n.person_id is not null or case when m.placement <> 'Chat' then (t.follows and not t.is_once) is true
                    else exists (select from messages where id = m.reply_to and sender_id = w.person) end as is_addressed,
                case when m.sender_id is distinct from {Chat.PartnerSql("c", "me")} then {Chat.TitleSql("c", "me")} end as chat_name
            from unnest(@people, @messages) w (person, message)
            join messages m on m.id = w.message
            join members me on me.person_id = w.person and me.chat_id = m.chat_id
            join people on people.id = w.person and not people.is_deactivated
            join chats c on c.id = m.chat_id
            left join preferences f on f.person_id = w.person
            left join mentions n on n.message_id = m.id and n.person_id = w.person
            left join thread_marks t on t.thread_id = m.thread_id and t.person_id = w.person
            left join saved r on r.message_id = m.id and r.person_id = w.person and r.is_due
            where r.is_due or not m.deleted and not {Blocks.HasBlockedSql("w.person", "m.sender_id")}
                and case when m.placement = 'Thread' then {UnreadSql.IsPast("t", "m.created")} is not false
                else {UnreadSql.IsPast("me", "m.created")} or m.created = any(me.late_mentions) and n.person_id is not null end
            order by stamp
            """, new { people = pairs.Select(pair => pair.Person).Numbers(), messages = pairs.Select(pair => pair.Message).ToArray() });

        var chosen = (await preferences.Of(asks.Select(ask => ask.Person))).ToDictionary(each => each.PersonId);
        var texts = (await timeline.Get(unread.Select(each => each.Message).Distinct()))
            .ToDictionary(message => message.Id, message => new NotificationText(message));
        unread.RemoveAll(each => !texts.ContainsKey(each.Message));
        var byPerson = unread.Where(each => each.Notifies(chosen[each.Person], texts[each.Message])).ToLookup(each => each.Person);
        return Array.ConvertAll(asks, ask => (
            chosen[ask.Person],
            byPerson[ask.Person].Where(each => ask.Messages.Contains(each.Message.Value))
                .Select(each => each.ToNotification(chosen[ask.Person], texts[each.Message])).ToList()));
    }

    private sealed record UnreadMessage(
        PersonId Person, MessageId Message, Stamp Stamp, NotificationLevel Level, bool IsReminder, bool IsUnsent, bool IsMention,
        bool IsAddressed, string? ChatName)
    {
        public bool Notifies(NotificationPreference preference, NotificationText text) => IsReminder || (!text.Message.Deleted && (
            (Level == NotificationLevel.Everything && text.Message.Placement != Placement.Thread)
            || (Level != NotificationLevel.Nothing && (IsAddressed || text.HasAny(preference.Keywords)))));

        public Notification ToNotification(NotificationPreference preference, NotificationText text) =>
            new(text, Stamp, ChatName, IsReminder, IsUnsent) { IsImportant = IsReminder || IsMention || text.HasAny(preference.Keywords) };
    }
}
