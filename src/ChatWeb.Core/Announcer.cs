using System.Text.Json.Serialization;

namespace ChatWeb.Core;

/// <summary>Word that something happened. It holds no truth: a listener that needs the facts asks PostgreSQL.</summary>
[JsonDerivedType(typeof(ChatChanged), "chat")]
[JsonDerivedType(typeof(PersonChanged), "person")]
[JsonDerivedType(typeof(InstallationChanged), "installation")]
[JsonDerivedType(typeof(Typing), "typing")]
[JsonDerivedType(typeof(Present), "present")]
[JsonDerivedType(typeof(Purged), "purged")]
internal abstract record News;

/// <summary>How far a change reaches. Each includes the ones before it.</summary>
internal enum Reach
{
    LatestMessages,

    /// <summary>A reaction, a pin or a preview. These come in swarms, and no chat list shows them.</summary>
    Trimmings,
    History,
    ErasedText,
}

internal sealed record ChatChanged(ChatId Chat, Reach Reach) : News;

internal sealed record PersonChanged(PersonId Person) : News;

internal sealed record InstallationChanged : News;

internal sealed record Typing(ChatId Chat, PersonId Person, string Name) : News;

/// <param name="Partners">Who should be told at once.</param>
internal sealed record Present(PersonId[] People, PersonId[] Partners) : News;

internal sealed record Purged(ChatId? Chat) : News;

/// <summary>Passes news to listeners in the order they subscribed. Listeners must not block or throw.</summary>
internal sealed class Announcer
{
    /// <summary>News from this process or any other.</summary>
    public event Action<News>? Heard;

    /// <summary>News from this process only.</summary>
    public event Action<News>? Announced;

    public void Announce(News news)
    {
        Heard?.Invoke(news);
        Announced?.Invoke(news);
    }

    public void Relay(News news) => Heard?.Invoke(news);
}
