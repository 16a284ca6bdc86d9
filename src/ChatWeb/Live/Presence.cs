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
        if (!IsOnline(viewer.Person.Id) && !viewer.Person.HidesPresence)
            bus.Publish(new PeopleOnline([viewer.Person.Id], [.. PartnersOf(viewer)]));
        return lastSeen.Record(viewer.Person.Id);
    }

    /// <summary>Those who hide their presence still count for @here.</summary>
    public Task Renew(IEnumerable<Person> people)
    {
        var present = people.DistinctBy(person => person.Id).ToList();
        if (present.FindAll(person => !person.HidesPresence) is [_, ..] shown)
            bus.Publish(new PeopleOnline([.. shown.Select(person => person.Id)], []));
        return Task.WhenAll(present.Select(person => lastSeen.Record(person.Id)));
    }

    /// <summary>Tells everyone at once, without waiting for it to lapse.</summary>
    public void Hide(Viewer viewer) => bus.Publish(new PresenceHidden(viewer.Person.Id, [.. PartnersOf(viewer)]));

    public void Forget(PersonId person) => lastHeard.TryRemove(person, out _);

    public void Record(PersonId[] people)
    {
        foreach (var person in people)
            lastHeard[person] = time.GetTimestamp();
    }

    private static IEnumerable<PersonId> PartnersOf(Viewer viewer) =>
        viewer.Memberships.Values.Select(membership => membership.Partner).OfType<PersonId>();
}
