using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Data;
using ChatWeb.Core.Jobs;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Notifications;

internal sealed class NotificationPreferences(Database database, JobQueue queue)
{
    public static readonly TimeSpan MaxPause = TimeSpan.FromDays(7);

    public async Task<NotificationPreference> Of(PersonId person) => (await Of([person])).Single();

    public Task<List<NotificationPreference>> Of(IEnumerable<PersonId> people) => database.List<NotificationPreference>($$"""
        select p.id as person_id, coalesce(f.level, 'Mentions') as level, coalesce(keywords, '{}') as keywords,
            case when paused_until > clock_stamp() then paused_until end as paused_until, quiet_from, quiet_until, time_zone,
            hides_text is true as hides_text, by_mail is not false as by_mail, by_sound is true as by_sound, email,
            {{LanguagePreferences.TagSql("p")}} as language_tag
        from people p left join preferences f on f.person_id = p.id where p.id = any(@ids)
        """, new { ids = people.Numbers() });

    public static NotificationLevel ParseLevel(string? name) =>
        UserInput.Choice<NotificationLevel>(name, "'level' must be Everything, Mentions or Nothing.");

    public async Task SetLevelAndKeywords(PersonId person, NotificationLevel level, string[] keywords)
    {
        await Set(
            person,
            "level = @level, keywords = @keywords, keyword_query = @query::tsquery",
            new { level = $"{level}", keywords, query = Keywords.Query(keywords) });
        await database.InTransaction(transaction => KeywordHits.KeepOnly(transaction, person, keywords));
    }

    public Task SetDelivery(PersonId person, bool hidesText, bool bySound, bool byMail) =>
        Set(person, "hides_text = @hidesText, by_sound = @bySound, by_mail = @byMail", new { hidesText, bySound, byMail });

    public Task StopMail(PersonId person) => Set(person, "by_mail = false", new { });

    /// <param name="length">Zero ends a pause.</param>
    public async Task Pause(PersonId person, TimeSpan length)
    {
        if (length < TimeSpan.Zero || length > MaxPause)
            throw Refusal.Invalid(Phrase.Plural(MaxPause.Days, "A pause can last at most {0} day.", "A pause can last at most {0} days."));
        await Set(person, "paused_until = clock_stamp() + @length", new { length = (long)length.TotalMicroseconds });
        await RescheduleJobs(person);
    }

    public async Task SetQuietHours(PersonId person, QuietHours? quiet)
    {
        await Set(
            person,
            "quiet_from = @from::interval, quiet_until = @until::interval",
            new { from = quiet?.From.ToTimeSpan(), until = quiet?.Until.ToTimeSpan() });
        if (quiet is not null)
        {
            await database.InTransaction(async transaction =>
            {
                await transaction.Run(
                    "update people set time_zone = @Id, is_zone_automatic = false where id = @person", new { person, quiet.Zone.Id });
                await People.BumpRevision(transaction, [person]);
            });
        }
        await RescheduleJobs(person);
    }

    /// <summary>What a member has chosen for one chat. Null follows their default.</summary>
    public async Task<NotificationLevel?> InChat(PersonId person, ChatId chat) => await database.Find<string>(
        "select case when muted then 'Nothing' else level end from members where person_id = @person and chat_id = @chat",
        new { person, chat }) is { } name ? ParseLevel(name) : null;

    /// <summary>The level Nothing mutes the chat, and remembers the previous level for unmuting.</summary>
    public Task SetInChat(PersonId person, ChatId chat, NotificationLevel? level) => database.InTransaction(transaction => MemberState.Set(
        transaction, person, chat, "muted = @mutes, level = case when @mutes then level else @level end",
        new { mutes = level == NotificationLevel.Nothing, level = level?.ToString() }));

    private Task<int> Set(PersonId person, string change, object values)
    {
        var parameters = new DynamicParameters(values);
        parameters.Add("person", person.Value);
        return database.Run($"""
            insert into preferences (person_id) values (@person) on conflict do nothing;
            update preferences set {change} where person_id = @person
            """, parameters);
    }

    /// <summary>Makes postponed jobs due now. A job that is still too early postpones itself again.</summary>
    private Task RescheduleJobs(PersonId person) => queue.InTransaction(transaction => transaction.Run($"""
        update jobs set due = 0 where failures = 0 and (
            kind in ('{NotificationChannels.Mail.Name}', '{NotificationChannels.Sound.Name}') and target = @person
            or kind = '{NotificationChannels.Push.Name}' and target in (select id from devices where person_id = @person))
        """, new { person }));
}
