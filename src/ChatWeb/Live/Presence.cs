using System.Collections.Concurrent;
using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;

namespace ChatWeb.Live;

/// <summary>Who has a stream open on any node. It lives in memory only, and lapses when heartbeats stop naming a person.</summary>
internal sealed class Presence(EventBus bus, LastSeen lastSeen, Settings settings, TimeProvider time)
{
    private readonly ConcurrentDictionary<PersonId, long> lastHeard = new();

    public bool IsOnline(PersonId person) =>
        lastHeard.TryGetValue(person, out var heard) && time.GetElapsedTime(heard) < settings.Heartbeat * 2.5;

    public string OnlinePartners(Viewer viewer) => string.Join(' ', PartnersOf(viewer).Where(IsOnline));

    public Task Arrive(Viewer viewer)
    {
        if (!IsOnline(viewer.Person.Id))
            bus.Publish(new PeopleOnline([viewer.Person.Id], [.. PartnersOf(viewer)]));
        return lastSeen.Record(viewer.Person.Id);
    }

    public Task Renew(IEnumerable<PersonId> people)
    {
        var present = people.Distinct().ToArray();
        if (present.Length > 0)
            bus.Publish(new PeopleOnline(present, []));
        return Task.WhenAll(present.Select(lastSeen.Record));
    }

    public void Record(PersonId[] people)
    {
        foreach (var person in people)
            lastHeard[person] = time.GetTimestamp();
    }

    private static IEnumerable<PersonId> PartnersOf(Viewer viewer) =>
        viewer.Memberships.Values.Select(membership => membership.Partner).OfType<PersonId>();
}
