using System.Collections.Concurrent;
using ChatWeb.Core.Concurrency;
using ChatWeb.Core.Data;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Accounts;

/// <summary>Tracks who had ChatWeb on screen recently, which decides who @here notifies. Unlike presence, it works without Redis.</summary>
internal sealed class LastSeen(Database database, TimeProvider time)
{
    public const int MinutesHere = 10;

    private const int MaxBatchSize = 5000;

    private static readonly TimeSpan WriteInterval = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<PersonId, long> written = [];
    private readonly Batcher<PersonId> writing = new(
        people => database.Run("""
            insert into last_seen select distinct person, (select clock_stamp()) from unnest(@people) person order by person
            on conflict (person_id) do update set at = excluded.at
            """, new { people = people.Numbers() }),
        MaxBatchSize);

    /// <summary>SQL for the ids of the people that @here notifies.</summary>
    public static string HereSql { get; } =
        $"select person_id from last_seen where abs(at - (select clock_stamp())) < {MinutesHere * TimeSpan.MicrosecondsPerMinute}";

    public async Task Record(PersonId person)
    {
        if (written.TryGetValue(person, out var last) && time.GetElapsedTime(last) < WriteInterval)
            return;
        await writing.Run(person);
        written[person] = time.GetTimestamp();
    }
}
