using System.Text.Json.Serialization;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Events;

/// <summary>Signals that something changed. It is only a hint: handlers read the current state from PostgreSQL.</summary>
[JsonDerivedType(typeof(ChatChanged), "chat")]
[JsonDerivedType(typeof(PersonChanged), "person")]
[JsonDerivedType(typeof(InstallationChanged), "installation")]
[JsonDerivedType(typeof(PersonTyping), "typing")]
[JsonDerivedType(typeof(PeopleOnline), "present")]
[JsonDerivedType(typeof(PresenceHidden), "hidden")]
[JsonDerivedType(typeof(CachePurged), "purged")]
[JsonDerivedType(typeof(CacheUsage), "usage")]
internal abstract record DomainEvent;

/// <summary>How much cached content a change invalidates. From <see cref="LatestMessages"/> on, each includes the one before.</summary>
internal enum ChangeScope
{
    /// <summary>Old messages have expired. Neither the latest page nor any chat list showed them.</summary>
    OldestMessages,
    LatestMessages,

    /// <summary>A reaction, a pin or a link preview. These come in bursts, and do not affect chat lists.</summary>
    Decorations,
    History,
    RemovedText,
}

internal sealed record ChatChanged(ChatId Chat, ChangeScope Scope) : DomainEvent;

internal sealed record PersonChanged(PersonId Person) : DomainEvent;

internal sealed record InstallationChanged : DomainEvent;

internal sealed record PersonTyping(ChatId Chat, PersonId Person, string Name) : DomainEvent;

/// <param name="Partners">Who should be told at once.</param>
internal sealed record PeopleOnline(PersonId[] People, PersonId[] Partners) : DomainEvent;

internal sealed record PresenceHidden(PersonId Person, PersonId[] Partners) : DomainEvent;

internal sealed record CachePurged(ChatId? Chat) : DomainEvent;

/// <summary>How much of the cache's memory budget one node uses.</summary>
internal sealed record CacheUsage(Guid Node, long Bytes) : DomainEvent;

/// <summary>Delivers events to handlers in the order they subscribed. Handlers must not block or throw.</summary>
internal sealed class EventBus
{
    /// <summary>Raised for events from any node.</summary>
    public event Action<DomainEvent>? Received;

    /// <summary>Raised only for events from this process.</summary>
    public event Action<DomainEvent>? PublishedLocally;

    public void Publish(DomainEvent @event)
    {
        Received?.Invoke(@event);
        PublishedLocally?.Invoke(@event);
    }

    public void Receive(DomainEvent @event) => Received?.Invoke(@event);
}
