using System.Text.Json.Serialization;

namespace ChatWeb.Core;

/// <summary>Word that something happened. It holds no truth: a listener that needs the facts asks PostgreSQL.</summary>
[JsonDerivedType(typeof(ChatChanged), "chat")]
[JsonDerivedType(typeof(PersonChanged), "person")]
[JsonDerivedType(typeof(InstallationChanged), "installation")]
[JsonDerivedType(typeof(PersonTyping), "typing")]
[JsonDerivedType(typeof(PeopleOnline), "present")]
[JsonDerivedType(typeof(CachePurged), "purged")]
internal abstract record DomainEvent;

/// <summary>How far a change reaches. Each includes the ones before it.</summary>
internal enum ChangeScope
{
    LatestMessages,

    /// <summary>A reaction, a pin or a preview. These come in swarms, and no chat list shows them.</summary>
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

internal sealed record CachePurged(ChatId? Chat) : DomainEvent;

/// <summary>Passes news to listeners in the order they subscribed. Listeners must not block or throw.</summary>
internal sealed class EventBus
{
    /// <summary>News from this process or any other.</summary>
    public event Action<DomainEvent>? Received;

    /// <summary>News from this process only.</summary>
    public event Action<DomainEvent>? PublishedLocally;

    public void Publish(DomainEvent @event)
    {
        Received?.Invoke(@event);
        PublishedLocally?.Invoke(@event);
    }

    public void Receive(DomainEvent @event) => Received?.Invoke(@event);
}
